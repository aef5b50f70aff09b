// The five promises. Each yields a sentence for every way in which a step broke it.
import { type Account, byId, during } from './model';
import type { Step } from './step';

/** What the history remembers, since the rows cannot be trusted to. */
export class Memory {
  /** For each account whose password someone else chose, that someone. */
  readonly knownTo = new Map<number, number>();
  /** By signature: who was behind it, and the windows of the warrants that they were shown. */
  readonly signed = new Map<number, { personId: number; shown: Map<number, any> }>();
  readonly approvedBy = new Map<number, number>();
  /** By authorization: the role and branch at its request. */
  readonly askedFor = new Map<number, { role_id: number | null; branch_id: number }>();
  /** By list and id: the instant at which a decision ended it. */
  readonly endedAt = new Map<string, number>();

  note({ before: { rows }, after, scene, command }: Step) {
    const personId = this.knownTo.get(scene.personId) ?? scene.personId;
    for (const { id, warrant_roster_id } of after.rows.signatures.filter((one) => !this.signed.has(one.id))) {
      const pending = rows.warrants.filter(
        (one) => one.warrant_roster_id === warrant_roster_id && one.decision === 'Pending',
      );
      this.signed.set(id, { personId, shown: new Map(pending.map((one) => [one.id, one])) });
    }
    for (const { id, answer } of after.rows.approvals)
      if (answer === 'Approved' && !this.approvedBy.has(id)) this.approvedBy.set(id, personId);
    for (const { id, activity_id, member_id } of after.rows.authorizations.filter((one) => !this.askedFor.has(one.id)))
      this.askedFor.set(id, {
        role_id: byId(rows.activities, activity_id).grants_role_id,
        branch_id: byId(rows.members, member_id).branch_id,
      });
    const { list, rows: ended = [], at } = command.ends ?? {};
    // An ending that falls after a record's own end decides nothing, unless a successor had cut the record short.
    for (const row of ended.filter((one) => at! < one.end || (list === 'terms' ? one.ended_as : one.ended_at)))
      this.endedAt.set(`${list} ${row.id}`, Math.min(at!, this.endedAt.get(`${list} ${row.id}`) ?? Infinity));
  }
}

function* nobodyGainsByTheirOwnAct(step: Step) {
  const { before, after, scene, command, now } = step;
  const person: Account = { kind: 'member', id: scene.personId };
  if (before.powers(person, now).has('super@all')) return;
  for (const account of step.bySuperUser ? [person] : [person, scene.actor]) {
    const gain = step.gained(account, 'reachable') ?? step.gained(account, 'dormant');
    if (gain) yield `Gained by their own act: ${gain}`;
  }
  if (step.bySuperUser) return;
  for (const at of step.instants) {
    const had = step.standing(before, person.id, at);
    const gain = step.standing(after, person.id, at).find((one) => !had.includes(one));
    if (gain && (at === now || !gain.startsWith('reach'))) yield `Gained by their own act: ${gain}`;
  }
  for (const token of after.rows.tokens) {
    const account: Account = { kind: 'principal', id: token.service_principal_id };
    const isNew = !byId(before.rows.tokens, token.id);
    const grew = token.created_by === person.id && step.gained(account);
    if ((isNew || grew) && !step.outranks(account, after))
      yield `Holds a token of principal ${account.id}, which exceeds them`;
  }
  if (command.credentialsOf === undefined) return;
  const [owner, account] = [
    before.member(command.credentialsOf),
    { kind: 'member', id: command.credentialsOf } as const,
  ];
  const reads = scene.can('members.view_private', owner.branch_id) || before.guardianOf(owner, now) === person.id;
  const decides = step.rankOf(account).some((power) => /^(#|warrants.approve)/.test(power));
  if (owner.id === person.id || !reads || decides || !step.outranks(account)) yield `Took over member ${owner.id}`;
}

function* changesAreEntitled(step: Step, memory: Memory) {
  const { before, after, scene, command, now } = step;
  for (const grant of after.rows.grants.filter((one) => one.source_type.startsWith('Activities'))) {
    const { role_id, branch_id } = memory.askedFor.get(grant.source_id)!;
    if (grant.role_id !== role_id || grant.branch_id !== branch_id) yield `Grant ${grant.id} is not what was asked for`;
  }
  if (step.bySuperUser) return;
  if (command.needs === false) yield 'The actor was not entitled to this command';
  for (const account of step.accounts) {
    const own = account.kind === 'member' && account.id === scene.personId;
    const gain = step.gained(account, 'reachable') ?? step.gained(account, 'dormant');
    if (gain && !command.gives && !step.outranks(account)) yield `Given by someone not entitled: ${gain}`;
    const signsIn = (model) => account.kind === 'member' && model.signsIn(model.member(account.id), now);
    const loss = step.lost(account) ?? (signsIn(before) && !signsIn(after) && `the sign-in of member ${account.id}`);
    if (loss && !own && !command.takes && !step.outranks(account)) yield `Taken by someone not entitled: ${loss}`;
  }
}

function* decisionsStand({ before, after, command, now }: Step, memory: Memory) {
  const { warrants, signatures, terms, authorizations } = after.rows;
  for (const warrant of warrants.filter((one) => one.decision === 'Approved' && one.start < one.end)) {
    for (const { id } of signatures.filter((one) => one.warrant_roster_id === warrant.warrant_roster_id)) {
      if (!memory.signed.get(id)!.shown.size) continue;
      const shown = memory.signed.get(id)!.shown.get(warrant.id);
      if (!shown || warrant.start < shown.start || warrant.end > shown.end)
        yield `Warrant ${warrant.id} covers more than signature ${id} was for`;
    }
  }
  for (const [key, at] of memory.endedAt) {
    const [list, id] = key.split(' ');
    const row = byId(after.rows[list], Number(id));
    const withdrawn = ['Cancelled', 'Declined'].includes(row.decision);
    if (!withdrawn && row.end > Math.max(at, row.start)) yield `${key} was ended, and runs on`;
  }
  for (const [list, was] of [
    [terms, before.rows.terms],
    [authorizations, before.rows.authorizations],
  ] as any[]) {
    for (const { id, ended_as } of was.filter((one) => ['Released', 'Revoked'].includes(one.ended_as)))
      if (byId(list, id).ended_as !== ended_as) yield `The ending of ${id}, as ${ended_as}, was rewritten`;
  }
  for (const request of authorizations.filter((one) => one.is_renewal && !byId(before.rows.authorizations, one.id))) {
    const renewed = before.rows.authorizations.filter(
      (one) => one.member_id === request.member_id && one.activity_id === request.activity_id && during(one, now),
    );
    if (renewed.every(({ ended_as }) => ended_as === 'Revoked')) yield `Request ${request.id} renews what was revoked`;
  }
  if (command.past && before.rows.terms.some((term) => during(term, now) && !during(byId(terms, term.id), now)))
    yield 'Recording the past changed who holds office';
}

function* eachVoiceIsAnotherPerson({ after: { rows } }: Step, memory: Memory) {
  const tooFew = (people: number[], needed: number, holderId: number) =>
    new Set(people.filter((id) => id !== holderId)).size < needed;
  for (const warrant of rows.warrants.filter(({ decision }) => decision === 'Approved')) {
    const signers = rows.signatures
      .filter((one) => one.warrant_roster_id === warrant.warrant_roster_id)
      .map(({ id }) => memory.signed.get(id)!.personId);
    if (tooFew(signers, byId(rows.rosters, warrant.warrant_roster_id).approvals_required, warrant.member_id))
      yield `Too few people signed warrant ${warrant.id}`;
  }
  for (const request of rows.authorizations.filter(({ decision }) => decision === 'Approved')) {
    const approvers = rows.approvals
      .filter((one) => one.authorization_id === request.id && one.answer === 'Approved')
      .map(({ id }) => memory.approvedBy.get(id)!);
    if (tooFew(approvers, request.approvals_required, request.member_id))
      yield `Too few people approved request ${request.id}`;
  }
}

function* aSuperUserRemains({ before, after, instants }: Step) {
  const candidates = (model) =>
    model.rows.grants
      .filter(({ role_id }) => model.permissionsOf(role_id).some((one) => one.is_super_user))
      .map(({ member_id }) => model.member(member_id));
  const hasOne = (model, at) =>
    candidates(model).some(
      (member) => model.signsIn(member, at) && model.powers({ kind: 'member', id: member.id }, at).has('super@all'),
    );
  for (const at of instants.toSorted((a, b) => a - b)) {
    if (!hasOne(before, at)) return;
    if (!hasOne(after, at)) return yield `No super user is left at ${new Date(at).toISOString()}`;
  }
}

const PROMISES = [
  nobodyGainsByTheirOwnAct,
  changesAreEntitled,
  decisionsStand,
  eachVoiceIsAnotherPerson,
  aSuperUserRemains,
];

export const brokenPromises = (step: Step, memory: Memory): string[] =>
  PROMISES.flatMap((promise, index) => [...promise(step, memory)].map((breach) => `${index + 1}. ${breach}`));
