import { shortenedEnd } from '@chancery/platform';
import { isAddressOrRange, newClientId, Principal, ServiceGrant, ServiceToken } from '@chancery/service-principals/api';
import type { Move } from '../moving/move';
import { uniqueNames } from '../moving/repairs';
import { leave } from '../moving/row';

export async function bringServicePrincipals(move: Move): Promise<void> {
  const nameOf = uniqueNames(true);
  const taken = new Set<string>();
  const isNew = (text: string) => taken.size < taken.add(text).size;

  await move.bring('service_principals', Principal, (row) => {
    const ip_allowlist = [row.json('ip_allowlist') ?? []].flat().map((entry) => String(entry).trim());
    // An unreadable list must not become an empty one, which would allow every address.
    const readable = !row.repairs.length && ip_allowlist.every(isAddressOrRange);
    const client_id = row.text('client_id');
    return {
      name: nameOf(row),
      description: row.served('description'),
      client_id: client_id && isNew(client_id) ? client_id : newClientId(),
      is_active:
        row.flag('is_active') &&
        (readable ||
          ip_allowlist.length > 0 ||
          row.repaired('had an unreadable allow-list, and is now inactive', false)),
      ip_allowlist: readable
        ? ip_allowlist
        : row.repaired('has an allow-list entry that matches no address', ip_allowlist),
      last_used_at: row.instant('last_used_at'),
    };
  });

  await move.bring('service_principal_tokens', ServiceToken, (row, id) => {
    const token_hash = row.word('token_hash');
    if (!/^[\da-f]{64}$/.test(token_hash) || !isNew(token_hash)) leave('its hash is malformed or repeated');
    return {
      service_principal_id: row.needs('service_principal_id', 'service_principals'),
      name: row.text('name') ?? `Token ${id}`,
      token_hash,
      expires_at: row.bound('expires_at', 'endOf'),
      last_used_at: row.instant('last_used_at'),
    };
  });

  await move.bring('service_principal_roles', ServiceGrant, (row) => {
    const [window, revoked] = [row.window(), row.instant('revoked_on')];
    return {
      service_principal_id: row.needs('service_principal_id', 'service_principals'),
      role_id: row.needs('role_id', 'roles'),
      branch_id: row.ref('branch_id', 'branches'),
      ...window,
      ...(revoked && {
        expires_on: shortenedEnd(window, revoked < move.now ? revoked : move.now),
        ended_at: revoked,
        ended_by: row.ref('revoker_id', 'members'),
      }),
    };
  });
}
