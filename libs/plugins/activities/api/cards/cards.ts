import { createHash, createHmac } from 'node:crypto';
import { Injectable, type StreamableFile } from '@nestjs/common';
import { BranchTrees } from '@chancery/branches/api';
import {
  actsFor,
  findByPublicId,
  inGoodStandingSql,
  isInGoodStanding,
  type Member,
  MemberAbilities,
  memberInPath,
  openPhoto,
  photoUrl,
} from '@chancery/members/api';
import {
  type Actor,
  byName,
  type Calendar,
  Config,
  Database,
  inForce,
  inNameOrder,
  type KeyKind,
  newToken,
  notFound,
  pick,
  raise,
  refusal,
  SigningKeys,
  sql,
} from '@chancery/platform';
import { MemberAccess } from '@chancery/rbac/api';
import { AUTHORIZATION_TABLES, isInForce } from '../authorizations/authorization';
import { maySee } from '../authorizations/member-authorizations';
import { SEE_AUTHORIZATIONS } from '../authorizations/read-authorizations';
import { Activity } from '../catalogue/activity';
import { CardKeys } from './card-keys';
import type { Card, CardLine, CardTrust, LiveCard, Revocation } from './card-shapes';

/** What a card's signature covers. docs/activities.md describes it for other checkers. */
interface Claims {
  sub: string;
  name: string;
  /** The member's own salt for the marks in the revocation list. */
  rid: string;
  iat: number;
  auth: [activityNumber: number, name: string, lastDay: string | null][];
}

const SALT_KEY: KeyKind<string> = { name: 'card salts', generate: newToken, parse: (secret) => secret };

/** The activity number that stands for all of a member's authorizations. */
const EVERYTHING = 0;

/** A card that was printed before a merge bears the duplicate's id, and must be revoked with the survivor's. */
const CARD_IDS = sql`(SELECT id AS member_id, public_id FROM members
  UNION ALL SELECT merged_into_id, public_id FROM members WHERE merged_into_id IS NOT NULL) card`;

@Injectable()
export class Cards {
  constructor(
    private readonly db: Database,
    private readonly cardKeys: CardKeys,
    private readonly secrets: SigningKeys,
    private readonly access: MemberAccess,
    private readonly trees: BranchTrees,
    private readonly config: Config,
  ) {}

  async of(actor: Actor, memberRef: string): Promise<Card> {
    const { calendar } = actor;
    const member = await memberInPath(this.db, memberRef);
    const own = actsFor(actor, member);
    if (!own) actor.requireAny(SEE_AUTHORIZATIONS, member.branch_id);
    const lines = await this.lines(member, calendar);
    const claims: Claims = {
      sub: member.public_id,
      name: member.sca_name,
      rid: (await this.salter())(member.public_id),
      iat: Math.floor(calendar.now.getTime() / 1000),
      auth: lines.map(({ number, activity, expires_on }) => [number, activity, expires_on]),
    };
    const held = (await this.access.holdingsOf(member.id, calendar)).filter(
      (holding) => inForce(holding, calendar.now.getTime()) && !holding.reach.isEmpty,
    );
    const code = isInGoodStanding(member, calendar)
      ? `${this.config.publicUrl}/activities/check#${await this.cardKeys.sign(claims)}`
      : null;
    const approving = await this.db.findAll(Activity, { permission_id: held.map(({ permission }) => permission.id) });
    return {
      ...live(actor, member, lines),
      ...((own || actor.can(MemberAbilities.viewPrivate, member.branch_id)) && {
        ...pick(member, ['membership_number', 'membership_expires_on', 'background_check_expires_on']),
        membership_verified: member.membership_verified_at !== null,
      }),
      branch_name: (await this.trees.get()).get(member.branch_id)?.name ?? null,
      may_authorize: approving.sort(byName).map(({ name }) => name),
      issued_at: calendar.now,
      code: lines.length ? code : null,
      gate_code: lines.length ? null : code,
    };
  }

  /** The live answer for a card. Showing the card is the member's consent to it. */
  async check(actor: Actor, code: string): Promise<LiveCard> {
    const claims = await this.cardKeys.verify<Claims>(code.slice(code.indexOf('#') + 1));
    if (!claims) throw refusal('BAD_SIGNATURE', 'The kingdom did not sign this card, or it has been altered.');
    const member = (await findByPublicId(this.db, claims.sub, { withDeleted: true })) ?? raise(notFound('Member'));
    return live(actor, member, await this.lines(member, actor.calendar));
  }

  async photo(actor: Actor, memberRef: string): Promise<StreamableFile> {
    const member = await memberInPath(this.db, memberRef);
    if (!actsFor(actor, member)) actor.requireAny(SEE_AUTHORIZATIONS, member.branch_id);
    return openPhoto(this.db, member);
  }

  /** All that a checker needs offline. It names nobody: a mark can be matched only with the salt on a card. */
  async trust({ calendar }: Actor): Promise<CardTrust> {
    const { now, zone } = calendar;
    const printable = sql`a.decision = 'Approved' AND COALESCE(a.term_ends_on, 'infinity') > ${now}`;
    const ended = await this.db.rows<Omit<Revocation, 'mark'> & { public_id: string; number: number }>(sql`
      SELECT card.public_id, r.activity_id AS number, r.expires_on AS "from", r.ended_at AS decided_at
      FROM activities_authorizations r JOIN ${CARD_IDS} ON card.member_id = r.member_id WHERE r.ended_as = 'Revoked' AND EXISTS
        (SELECT FROM activities_authorizations a WHERE (a.member_id, a.activity_id) = (r.member_id, r.activity_id) AND a.id <= r.id AND ${printable})
      UNION ALL SELECT card.public_id, ${EVERYTHING}::int, 'epoch', NULL FROM members m JOIN ${CARD_IDS} ON card.member_id = m.id
      WHERE NOT ${inGoodStandingSql('m', calendar)}
        AND EXISTS (SELECT FROM activities_authorizations a WHERE a.member_id = m.id AND ${printable})`);
    const saltOf = await this.salter();
    const markOf = (publicId: string, number: number) =>
      createHash('sha256')
        .update(`${saltOf(publicId)}:${number}`)
        .digest('hex')
        .slice(0, 16);
    return {
      as_of: now,
      time_zone: zone,
      keys: (await this.cardKeys.all())
        .filter(({ trusted }) => trusted)
        .map(({ public_id, public_key, created }) => ({ kid: public_id, key: public_key, created })),
      revocations: ended
        .map(({ public_id, number, ...when }) => ({ mark: markOf(public_id, number), ...when }))
        .sort((a, b) => a.mark.localeCompare(b.mark)),
    };
  }

  private async salter(): Promise<(publicId: string) => string> {
    const secret = await this.secrets.get(SALT_KEY);
    return (publicId) => createHmac('sha256', secret).update(publicId).digest('base64url').slice(0, 14);
  }

  private async lines(member: Member, calendar: Calendar): Promise<(CardLine & { number: number })[]> {
    if (!isInGoodStanding(member, calendar)) return [];
    const rows = await this.db.rows<{
      number: number;
      activity: string;
      activity_group: string;
      expires_on: Date | null;
    }>(sql`
      SELECT v.id AS number, v.name AS activity, g.name AS activity_group, a.expires_on
      FROM ${AUTHORIZATION_TABLES} JOIN activities_groups g ON g.id = v.activity_group_id
      WHERE a.member_id = ${member.id} AND ${isInForce('a', calendar.now)} ORDER BY ${inNameOrder('g.name::text')}, ${inNameOrder('v.name::text')}`);
    return rows.map((row) => ({ ...row, expires_on: row.expires_on && calendar.lastDay(row.expires_on) }));
  }
}

function live(actor: Actor, member: Member, lines: CardLine[]): LiveCard {
  const authorizations = lines.map((line) => pick(line, ['activity', 'activity_group', 'expires_on']));
  return {
    sca_name: member.sca_name,
    in_good_standing: isInGoodStanding(member, actor.calendar),
    authorizations,
    // A code can be copied, so bearing one is not enough to see a face.
    photo_url: maySee(actor, member) ? photoUrl(member, `/activities/cards/${member.public_id}`) : null,
  };
}
