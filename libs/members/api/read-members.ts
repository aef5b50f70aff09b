import { Injectable } from '@nestjs/common';
import { type BranchTree, BranchTrees } from '@chancery/branches/api';
import {
  type Actor,
  allowed,
  type Calendar,
  Database,
  Details,
  inNameOrder,
  matchesName,
  Page,
  pick,
  sql,
} from '@chancery/platform';
import { accountStatusOf, kmpStatusOf, kmpStatusSql } from './account-status';
import { memberInPath, memberName } from './find-member';
import { Member, MemberAbilities } from './member';
import type { MemberDetail, MemberQuery, MemberSummary } from './member-shapes';
import { Warrantability } from './warrantability';

const PRIVATE_FIELDS = [
  'first_name',
  'middle_name',
  'last_name',
  'email_address',
  'street_address',
  'city',
  'state',
  'zip',
  'phone_number',
  'birth_month',
  'birth_year',
  'membership_number',
  'membership_expires_on',
  'background_check_expires_on',
] as const;

function summarise(member: Member, tree: BranchTree, calendar: Calendar): MemberSummary {
  const branch = tree.ref(member.branch_id);
  return {
    ...memberName(member),
    status: kmpStatusOf(member, calendar),
    account_status: accountStatusOf(member, calendar),
    branch_id: branch?.id ?? null,
    branch,
  };
}

@Injectable()
export class ReadMembers {
  constructor(
    private readonly db: Database,
    private readonly trees: BranchTrees,
    private readonly warrantability: Warrantability,
    private readonly details: Details,
  ) {}

  async list(actor: Actor, query: MemberQuery): Promise<Page<MemberSummary>> {
    const tree = await this.trees.get();
    const where = sql.and(
      sql`m.deleted IS NULL`,
      actor.require(MemberAbilities.view).sql('m.branch_id'),
      query.branch && sql`m.branch_id = ${tree.byPublicId(query.branch)?.id ?? 0}`,
      query.status && sql`${kmpStatusSql('m', actor.calendar)} = ${query.status}`,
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
      order: sql`${inNameOrder('m.sca_name')}, m.id`,
    };
    const page = await Page.read<Member>(this.db, listing, query, { usual: 20, most: 100 });
    return page.map((member) => summarise(member, tree, actor.calendar));
  }

  async detail(actor: Actor, ref: string): Promise<MemberDetail> {
    const member = await memberInPath(this.db, ref);
    if (actor.memberId !== member.id) actor.require(MemberAbilities.view, member.branch_id);
    return this.present(actor, member);
  }

  async present(actor: Actor, member: Member): Promise<MemberDetail> {
    const reasons = (await this.warrantability.reasons(this.db, [member], actor.calendar)).get(member.id)!;
    const own = actor.memberId === member.id;
    const mayEdit = actor.can(MemberAbilities.edit, member.branch_id);
    return this.details.extend(actor, 'member', member, {
      ...summarise(member, await this.trees.get(), actor.calendar),
      ...pick(member, ['title', 'pronouns', 'pronunciation', 'created', 'modified']),
      warrantable: reasons.length === 0,
      ...((own || actor.can(MemberAbilities.viewPrivate, member.branch_id)) && {
        ...pick(member, PRIVATE_FIELDS),
        membership_verified: member.membership_verified_at !== null,
        warrantable_reasons: reasons,
      }),
      actions: allowed({
        edit: mayEdit,
        verify_membership:
          (mayEdit || actor.can(MemberAbilities.verify, member.branch_id)) && (!own || actor.isSuperUser),
      }),
    });
  }
}
