// Checks a card with nothing but the browser's own cryptography and the stored keys and revocations.

import { formatDay, kingdomDates } from '@chancery/ui';

/** The public keys and the revocation list, as the Activities plugin gives them. */
export interface CardTrust {
  as_of: string;
  time_zone: string;
  keys: { kid: string; key: object }[];
  revocations: { mark: string; from: string; decided_at: string | null }[];
}

interface Claims {
  sub: string;
  name: string;
  rid: string;
  iat: number;
  auth: [activityNumber: number, name: string, lastDay: string | null][];
}

export interface CheckedLine {
  /** The activity's number, on a line that the card itself holds. */
  number?: number;
  activity: string;
  status: 'Authorized' | 'Expired' | 'Revoked';
  detail: string;
}

export type Verdict = { fault: string } | { name: string; lines: CheckedLine[] };

const EVERYTHING = 0;
const bytes = (base64url: string) =>
  Uint8Array.from(atob(base64url.replaceAll('-', '+').replaceAll('_', '/')), (char) => char.charCodeAt(0));
const utf8 = (text: string) => new TextEncoder().encode(text);

async function markOf(rid: string, activityNumber: number): Promise<string> {
  const digest = new Uint8Array(await crypto.subtle.digest('SHA-256', utf8(`${rid}:${activityNumber}`)));
  return [...digest.slice(0, 8)].map((byte) => byte.toString(16).padStart(2, '0')).join('');
}

async function readClaims(code: string, trust: CardTrust): Promise<Claims | string> {
  const [header = '', payload = '', signature = ''] = code.slice(code.indexOf('#') + 1).split('.');
  let kid: unknown, signed: Uint8Array<ArrayBuffer>;
  try {
    ({ kid } = JSON.parse(new TextDecoder().decode(bytes(header))) as { kid?: unknown });
    signed = bytes(signature);
  } catch {
    return 'This code is not an authorization card.';
  }
  const known = trust.keys.find((key) => key.kid === kid);
  if (!known)
    return 'This card was not signed with a key that this device trusts. It is forged, withdrawn, from another kingdom, or newer than the stored keys.';
  // The algorithm is fixed here, never taken from the card.
  const key = await crypto.subtle.importKey(
    'jwk',
    known.key as JsonWebKey,
    { name: 'ECDSA', namedCurve: 'P-256' },
    false,
    ['verify'],
  );
  if (!(await crypto.subtle.verify({ name: 'ECDSA', hash: 'SHA-256' }, key, signed, utf8(`${header}.${payload}`)))) {
    return 'This card has been altered: the kingdom’s signature does not match it.';
  }
  return new Response(
    new Blob([bytes(payload)]).stream().pipeThrough(new DecompressionStream('deflate-raw')),
  ).json() as Promise<Claims>;
}

export async function verifyCard(code: string, trust: CardTrust, deviceTime: Date): Promise<Verdict> {
  const card = await readCard(code, trust, deviceTime);
  return 'lapsed' in card && card.lapsed ? { fault: `${card.name}’s account is not in good standing.` } : card;
}

/** Whose card it is, by their public id, and what it says now. */
export async function readCard(
  code: string,
  trust: CardTrust,
  deviceTime: Date,
): Promise<{ fault: string } | { id: string; name: string; lapsed: boolean; lines: CheckedLine[] }> {
  if (!crypto.subtle) return { fault: 'Cards can be checked offline only on a site served over HTTPS.' };
  const claims = await readClaims(code, trust);
  if (typeof claims === 'string') return { fault: claims };
  const dates = kingdomDates(trust.time_zone);
  // A device whose clock is behind cannot revive what had ended when the list was made.
  const now = Math.max(deviceTime.getTime(), Date.parse(trust.as_of));
  const today = dates.firstDay(new Date(now).toISOString());
  const revocationOf = async (activityNumber: number) => {
    const mark = await markOf(claims.rid, activityNumber);
    return trust.revocations.find(
      ({ mark: listed, from, decided_at }) =>
        listed === mark && Date.parse(from) <= now && (!decided_at || claims.iat * 1000 <= Date.parse(decided_at)),
    );
  };

  const lines = claims.auth.map(async ([number, activity, lastDay]): Promise<CheckedLine> => {
    if (lastDay && lastDay < today)
      return { number, activity, status: 'Expired', detail: `It ended on ${formatDay(lastDay)}.` };
    const revoked = await revocationOf(number);
    if (revoked)
      return { number, activity, status: 'Revoked', detail: `It was revoked on ${dates.end(revoked.from)}.` };
    return {
      number,
      activity,
      status: 'Authorized',
      detail: lastDay ? `Through ${formatDay(lastDay)}.` : 'No end is set.',
    };
  });
  return {
    id: claims.sub,
    name: claims.name,
    lapsed: Boolean(await revocationOf(EVERYTHING)),
    lines: await Promise.all(lines),
  };
}
