import { Injectable } from '@nestjs/common';
import { type BranchTree, BranchTrees } from '@chancery/branches/api';
import {
  type Actor,
  allowed,
  anyOf,
  Batch,
  byId,
  chosenOrder,
  Database,
  Details,
  inNameOrder,
  kmpStamps,
  matchesName,
  notFound,
  Page,
  pick,
  raise,
  sql,
  type Sql,
} from '@chancery/platform';
import { isMinor } from './age';
import { accountStatusFor, kmpStatusFor, kmpStatusForSql } from './disclosure';
import { ExtraFields } from './extra-fields';
import { memberInPath, memberName } from './find-member';
import { MembershipCard } from './lifecycle/membership-card';
import { Transitions, TRANSITIONS } from './lifecycle/transitions';
import { maySeeCard } from './lifecycle/verification';
import { isGone, Member, MemberAbilities } from './member';
import { verifyReach } from './member-rules';
import type { ExtraFieldValue, MemberDetail, MemberQuery, MemberSummary } from './member-shapes';
import { photoUrl } from './photos/photos';
import { actsFor, guardianOf, mayErase, opensRecord, PERSONAL_FIELDS, requireRecord, seesPrivate } from './privacy';
import { warrantObstacles } from './standing';
import { reasonsAt, Warrantability } from './warrantability';

declare module '@chancery/platform' {
  interface DetailSubjects {
    member: Member;
  }
}

export function extraFieldValues(extras: ExtraFields, actor: Actor, member: Member): ExtraFieldValue[] {
  const values = new Map(Object.entries(extras.valuesFor(actor, member, member.additional_info)));
  return extras.listedFor(actor, member).map((field) => ({
    ...pick(field, ['key', 'label', 'type', 'level']),
    editable: extras.mayChange(actor, member, field),
    value: values.get(field.key) ?? null,
  }));
}

function actionsOn(actor: Actor, member: Member, manages: boolean): string[] {
  const erase = mayErase(actor, member) && !isGone(member);
  if (member.deleted) return allowed({ restore: manages && !isGone(member), erase });
  const own = actsFor(actor, member);
  const officer = actor.can(MemberAbilities.edit, member.branch_id);
  const impartial = actor.personId !== member.id || actor.isSuperUser;
  const verifies = verifyReach(actor).covers(member.branch_id) && impartial;
  const minor = isMinor(member, actor.calendar) && seesPrivate(actor, member);
  return allowed({
    edit: officer || own,
    edit_as_officer: officer,
    verify_membership: verifies,
    answer_request: verifies && member.review_requested_at !== null,
    send_card: own,
    download_data: own || erase,
    erase,
    merge: actor.can(MemberAbilities.merge, member.branch_id),
    change_status: manages,
    delete: manages,
    bar: actor.can(MemberAbilities.bar, member.branch_id) && impartial,
    set_guardian: minor && manages,
    set_consent: minor && (officer || (own && actor.memberId !== member.id)),
  });
}

function summarise(actor: Actor, member: Member, tree: BranchTree): MemberSummary {
  const branch = tree.ref(member.branch_id);
  return {
    ...memberName(member),
    status: kmpStatusFor(actor, member),
    account_status: accountStatusFor(actor, member),
    branch_id: branch?.id ?? null,
    branch,
  };
}

const OPEN_ORDERS = ['id', 'sca_name', 'status', 'created', 'modified'];
const PRIVATE_ORDERS = ['first_name', 'last_name', 'email_address', 'membership_number', 'membership_expires_on'];

/** An order tells of its field, so a private one needs the right to see it on every row. */
function orderOf(actor: Actor, query: MemberQuery): Sql {
  const seesAll = actor.reach(MemberAbilities.viewPrivate).includes(actor.reach(MemberAbilities.view));
  const { field = 'sca_name', descending = false } =
    chosenOrder(query, [...OPEN_ORDERS, ...(seesAll ? PRIVATE_ORDERS : [])]) ?? {};
  const column = field.endsWith('_name') ? inNameOrder(`m.${field}`) : sql.raw(`m.${field}`);
  const direction = sql.raw(descending ? 'DESC' : 'ASC');
  return sql`${field === 'status' ? kmpStatusForSql(actor, 'm') : column} ${direction}, m.id ${direction}`;
}

/** What the record's own statement tells, which for most members saves two more. */
interface Ties {
  barred: boolean;
  guards: boolean;
}

@Injectable()
export class ReadMembers {
  private readonly records = new Batch(async (ids: number[]) => {
    const rows = await this.db.preparedRows<Member & Ties>(sql`SELECT ${this.db.columnsOf(Member, 'm')},
      ${this.warrantability.everBarred('m')} AS barred, EXISTS (SELECT FROM members WHERE guardian_id = m.id OFFSET 0) AS guards
      FROM members m WHERE m.id = ${anyOf(ids)} AND m.deleted IS NULL`);
    return byId(rows);
  });

  constructor(
    private readonly db: Database,
    private readonly trees: BranchTrees,
    private readonly warrantability: Warrantability,
    private readonly details: Details,
    private readonly extras: ExtraFields,
    private readonly transitions: Transitions,
  ) {}

  async list(actor: Actor, query: MemberQuery): Promise<Page<MemberSummary>> {
    const tree = await this.trees.get();
    const where = sql.and(
      sql`m.deleted IS NULL`,
      actor.require(MemberAbilities.view).sql('m.branch_id'),
      query.branch && sql`m.branch_id = ${tree.byPublicId(query.branch)?.id ?? 0}`,
      query.status && sql`${kmpStatusForSql(actor, 'm')} = ${query.status}`,
      query.search &&
        sql.or(
          matchesName(sql`m.search_name`, query.search),
          sql.and(
            actor.reach(MemberAbilities.viewPrivate).sql('m.branch_id'),
            matchesName(sql`m.search_private`, query.search),
          ),
        ),
    );
    const listing = {
      select: this.db.columnsOf(Member, 'm'),
      from: sql`members m`,
      where,
      order: orderOf(actor, query),
    };
    const page = await Page.read<Member>(this.db, listing, query, { usual: 20, most: 100 });
    return page.map((member) => summarise(actor, member, tree));
  }

  async detail(actor: Actor, ref: string): Promise<MemberDetail> {
    const id = /^\d{1,9}$/.test(ref) ? Number(ref) : (await memberInPath(this.db, ref)).id;
    const member =
      (await this.records.get(id)) ??
      (await this.records.get((await memberInPath(this.db, ref)).id)) ??
      raise(notFound('Member'));
    requireRecord(actor, member);
    return this.present(actor, member, member);
  }

  /** The answer to a change, which may have taken the member out of the actor's reach. */
  async presentChanged(actor: Actor, changed: Member): Promise<MemberDetail> {
    return this.present(actor, changed, await this.records.get(changed.id));
  }

  async present(actor: Actor, member: Member, ties: Ties = { barred: true, guards: true }): Promise<MemberDetail> {
    const reasons = ties.barred
      ? (await this.warrantability.reasons(this.db, [member], actor.calendar)).get(member.id)!
      : reasonsAt(warrantObstacles(member, actor.calendar), actor.calendar);
    const summary = summarise(actor, member, await this.trees.get());
    const manages = await this.transitions.mayManage(actor, member);
    const waiting = member.review_requested_at;
    return this.details.extend(actor, 'member', member, {
      ...summary,
      ...pick(member, ['title', 'pronouns', 'pronunciation']),
      ...kmpStamps(member),
      warrantable: reasons.length === 0,
      additional_info: this.extras.valuesFor(actor, member, member.additional_info),
      extra_fields: extraFieldValues(this.extras, actor, member),
      ...(seesPrivate(actor, member) && {
        ...pick(member, PERSONAL_FIELDS),
        email_address: member.email_address ?? member.shared_address ?? '',
        has_own_address: member.email_address !== null,
        ...(await this.family(actor, member, ties)),
        membership_verified: member.membership_verified_at !== null,
        warrantable_reasons: reasons,
      }),
      ...(opensRecord(actor, member) && { photo_url: photoUrl(member, `/members/${member.public_id}`) }),
      ...(maySeeCard(actor, member) && {
        review_requested_at: waiting,
        card_type: (waiting && (await this.db.find(MembershipCard, { member_id: member.id }))?.media_type) ?? null,
      }),
      next_statuses: manages ? [...TRANSITIONS[summary.account_status]] : [],
      actions: actionsOn(actor, member, manages),
    });
  }

  private async family(actor: Actor, member: Member, { guards }: Ties) {
    const { calendar } = actor;
    const guardianId = guardianOf(member, calendar);
    const kin =
      guardianId || guards
        ? await this.db.findAll(Member, sql`(id = ${guardianId} OR guardian_id = ${member.id})`)
        : [];
    return {
      is_minor: isMinor(member, calendar),
      guardian: kin.filter(({ id }) => id === guardianId).map(memberName)[0] ?? null,
      guardian_consented: member.guardian_consented_at !== null,
      // Being a ward tells of a child's age, and a guardian who acts for nobody cannot open their record.
      wards: kin.filter((ward) => guardianOf(ward, calendar) === member.id && seesPrivate(actor, ward)).map(memberName),
    };
  }
}
