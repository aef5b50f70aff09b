import { Injectable } from '@nestjs/common';
import { BranchTrees } from '@chancery/branches/api';
import { FIELD_AUTHORIZERS, type FieldAuthorizer, type PackActivity, type Pass } from '@chancery/field/api';
import {
  Actor,
  byName,
  conflict,
  Contributes,
  count,
  Database,
  inForce,
  type Reason,
  refusal,
  type Sql,
  sql,
  type Transaction,
} from '@chancery/platform';
import { Cards } from '../cards/cards';
import { Activity } from '../catalogue/activity';
import { Approvers } from '../catalogue/approvers';
import { SHARES } from '../reports/gate-lookup.controller';
import { AnswerRequests } from './answer-requests';
import { Authorization, isInForce, isOpen } from './authorization';
import { loadRequest } from './open-request';
import { authorizationReach } from './read-authorizations';
import { activityInField, RequestAuthorizations } from './request-authorizations';

const TABLE = 'activities_authorizations';

/** Authorizations in a field pack, and the passes that marshals record there. */
@Injectable()
@Contributes(FIELD_AUTHORIZERS)
export class FieldPasses implements FieldAuthorizer {
  constructor(
    private readonly db: Database,
    private readonly trees: BranchTrees,
    private readonly approvers: Approvers,
    private readonly requests: RequestAuthorizations,
    private readonly answers: AnswerRequests,
    private readonly cards: Cards,
  ) {}

  async authorizes({ kind, holdings, calendar }: Actor): Promise<boolean> {
    const held = holdings.filter((one) => inForce(one, calendar.now.getTime()) && !one.reach.isEmpty);
    return (
      kind === 'member' &&
      held.length > 0 &&
      Boolean(await this.db.find(Activity, { permission_id: held.map(({ permission }) => permission.id) }))
    );
  }

  async activities(actor: Actor): Promise<PackActivity[]> {
    const branches = (await this.trees.get()).all.map(({ id }) => id);
    return (await this.db.findAll(Activity)).sort(byName).map(({ id, public_id, name, permission_id, ...needs }) => {
      const reach = actor.reach({ permissionId: permission_id ?? -1, label: name });
      return {
        ...{ id: public_id, name, number: id },
        ...{ approvals: needs.num_required_authorizors, approvals_to_renew: needs.num_required_renewers },
        authorizes_in: actor.kind === 'member' ? branches.filter((branch) => reach.covers(branch)) : [],
      };
    });
  }

  cardTrust(actor: Actor): Promise<object> {
    return this.cards.trust(actor);
  }

  heldSql({ calendar }: Actor): Sql {
    return sql`SELECT member_id, activity_id AS activity, expires_on FROM activities_authorizations a WHERE ${isInForce('a', calendar.now)}`;
  }

  withheldSql(actor: Actor): Sql {
    return sql`NOT (${SHARES} OR ${authorizationReach(actor).sql('m.branch_id')})`;
  }

  async approve(tx: Transaction, { member, activityId, at, notBefore, packedAt, passedBefore }: Pass): Promise<Reason> {
    const activity = await activityInField(tx, activityId);
    await tx.takeTurn(`passes of ${member.id}`);
    // Checked before anything is said of the fighter's record.
    const [power, then] = [
      await this.approvers.power(tx, activity),
      new Actor(tx.actor, tx.actor.holdings, tx.calendar.at(at)),
    ];
    for (const marshal of [tx.actor, then]) marshal.require(power, member.branch_id);

    const theirs = sql`member_id = ${member.id} AND activity_id = ${activity.id}`;
    const all = await tx.findAll(Authorization, theirs, { lock: true });
    // A marshal cannot know of a revocation that is newer than their pack.
    const decided = all.find(
      ({ ended_at, ended_as, decision }) =>
        ended_at && (ended_as === 'Revoked' ? ended_at > packedAt : decision === 'Denied' && ended_at > notBefore),
    );
    if (decided)
      throw refusal(
        'DECIDED_SINCE',
        decided.ended_as
          ? `${activity.name} was revoked after the marshal’s device fetched its names, and that decision stands. To authorize anew, bring the device up to date first.`
          : `${activity.name} was denied after this pass was recorded, and that decision stands.`,
      );

    const held = (await tx.findAll(Authorization, sql`${theirs} AND ${isInForce(TABLE, tx.now)}`)).filter(
      ({ ended_as }) => ended_as !== 'Revoked',
    );
    const pending = await tx.find(Authorization, sql`${theirs} AND ${isOpen(TABLE, tx.now)}`);
    // A pass that comes after the last one needed is part of that authorization, and no renewal of it.
    const justGiven = ({ start_on }: Authorization) =>
      start_on > packedAt || (passedBefore && start_on >= passedBefore);
    if (!pending && held.some(justGiven))
      return { code: 'AUTHORIZED', message: `${member.sca_name} was authorized for ${activity.name} already.` };

    const { id } = pending ?? (await this.requests.open(tx, member, activity, held.length > 0)).authorization;
    const request = await loadRequest(tx, sql`id = ${id}`, 'Authorization');
    if (request.approvals.some(({ approver_id, answer }) => approver_id === tx.actor.memberId && answer === 'Approved'))
      throw conflict(
        'ALREADY_ANSWERED',
        `${tx.actor.name} has approved this request already. It waits for another marshal.`,
      );
    const lacking = await this.answers.approveInPerson(tx, request);
    return lacking
      ? {
          code: 'AWAITS_APPROVAL',
          message: `The pass counts. ${activity.name} needs ${count(lacking, 'more marshal')}.`,
        }
      : { code: 'AUTHORIZED', message: `${member.sca_name} is authorized for ${activity.name}.` };
  }
}
