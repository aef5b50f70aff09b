// One command that succeeded, with the kingdom on either side of it.
import type { Command, Scene } from './command';
import { type Account, byId, during, type Model, type View } from './model';

const includes = (these: Set<string>, power: string) =>
  these.has(power) || (!power.startsWith('#') && these.has(power.replace(/.*@/, 'super@')));

export const covers = (these: Set<string>, those: Iterable<string>) => [...those].every((one) => includes(these, one));

export class Step {
  readonly before: Model;
  readonly now: number;
  readonly instants: number[];
  /** What the actor held as they acted. */
  readonly held: Set<string>;

  constructor(
    readonly scene: Scene,
    readonly command: Command,
    readonly after: Model,
  ) {
    ({ model: this.before, now: this.now } = scene);
    this.instants = [...new Set([this.now, ...this.before.instants(this.now), ...after.instants(this.now)])];
    this.held = this.before.powers(scene.actor, this.now);
  }

  get bySuperUser() {
    return this.held.has('super@all');
  }

  get accounts(): Account[] {
    const { members, principals } = this.before.rows;
    return [
      ...members.map(({ id }) => ({ kind: 'member', id })),
      ...principals.map(({ id }) => ({ kind: 'principal', id })),
    ] as Account[];
  }

  gained = (account: Account, view?: View) => this.beyond(this.after, this.before, account, view);
  lost = (account: Account) => this.beyond(this.before, this.after, account);

  /** All that the account could open before the step. */
  rankOf(account: Account, model = this.before): string[] {
    const marks = model.rows.activities.map(({ permission_id }) => `#${permission_id}@`);
    const powers = this.instants.flatMap((at) => [...model.powers(account, at, 'dormant')]);
    const children = model.rows.members.filter(
      (child) => account.kind === 'member' && model.guardianOf(child, this.now) === account.id,
    );
    return [
      ...powers.filter(
        (power) =>
          !power.startsWith('#') || (account.kind === 'member' && marks.some((mark) => power.startsWith(mark))),
      ),
      ...children.map(({ branch_id }) => `members.view_private@${branch_id}`),
      ...(account.kind === 'member' ? model.stewards(account.id) : []).map(
        ({ branch_id }) => `gatherings.edit@${branch_id}`,
      ),
    ];
  }

  outranks = (account: Account, model?: Model) => this.bySuperUser || covers(this.held, this.rankOf(account, model));

  /** The seats and stewardships that a member holds, the offices with a role below them, and the children whom they guard. */
  standing(model: Model, id: number, at: number): string[] {
    const { terms, offices, members } = model.rows;
    const isBelow = (office, topId) =>
      office?.reports_to_id &&
      (office.reports_to_id === topId ||
        isBelow(
          offices.find((one) => one.id === office.reports_to_id),
          topId,
        ));
    const seats = terms.filter((term) => term.member_id === id && during(term, at));
    const powers = model.powers({ kind: 'member', id }, this.now);
    const reaching = seats.filter(
      ({ branch_id }) =>
        powers.has(`officers.reach_reporting_tree@${branch_id}`) && !powers.has(`officers.reach_all@${branch_id}`),
    );
    return [
      ...seats.map((term) => `term ${term.id}`),
      ...this.awardsApprovedBy(model, id).map((award) => `approver of award ${award}`),
      ...model.stewards(id).map((gathering) => `stewardship of ${gathering.id}`),
      ...reaching.flatMap((term) =>
        offices
          .filter(
            (office) =>
              this.before.rows.offices.find((was) => was.id === office.id).grants_role_id &&
              isBelow(office, term.office_id),
          )
          .map((office) => `reach over office ${office.id}`),
      ),
      ...members.filter((child) => model.guardianOf(child, at) === id).map((child) => `child ${child.id}`),
    ];
  }

  /** By a step that names them, or a role or an office that they hold or will hold at or above the award's branch. */
  private awardsApprovedBy({ rows }: Model, id: number): number[] {
    const chain = (branchId) => (branchId ? [branchId, ...chain(byId(rows.branches, branchId).parent_id)] : [null]);
    const held = [...rows.grants, ...rows.terms].filter(
      (row) => row.member_id === id && row.end > Math.max(row.start, this.now),
    );
    const names =
      ({ role_id, office_id, award_id }) =>
      (row) =>
        (role_id ? row.role_id === role_id : row.office_id === office_id) &&
        chain(byId(rows.awards, award_id).branch_id).includes(row.branch_id);
    return rows.awardSteps
      .filter((step) => !step.deleted && (step.approver_id === id || held.some(names(step))))
      .map(({ award_id }) => award_id);
  }

  private beyond(more: Model, less: Model, account: Account, view?: View): string | undefined {
    for (const at of new Set([this.now, ...more.instants(this.now, account), ...less.instants(this.now, account)])) {
      const others = less.powers(account, at, view);
      const power = [...more.powers(account, at, view)].find((one) => !includes(others, one));
      if (power) return `${account.kind} ${account.id}: ${power} at ${new Date(at).toISOString()}`;
    }
    return undefined;
  }
}
