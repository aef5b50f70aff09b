import { DateTime } from 'luxon';
import type { Dice } from '@chancery/platform';
import { type Account, byId, type Model } from './model';

/** `undefined` is anywhere, and null the kingdom as a whole. */
export type Can = (power: string, branchId?: number | null) => boolean;

/** One request, with what the rules say of it. */
export interface Command {
  request: [method: string, path: string, body?: object];
  /** Whether the actor is entitled to what others gain by it. Without this, nobody may gain. */
  gives?: boolean;
  /** Whether the actor has the ability that is made for what others lose by it. Without that it takes their rank. */
  takes?: boolean;
  /** What it asks of anyone but a super user, whether or not power moves at once. */
  needs?: boolean;
  /** The member whose password or address it sets. */
  credentialsOf?: number;
  /** Rows that it ends for good, and from when. */
  ends?: { list: 'grants' | 'terms' | 'warrants' | 'authorizations'; rows: any[]; at: number };
  /** It records something that is over. */
  past?: boolean;
  /** A spreadsheet to upload. */
  file?: string;
}

/** What a command chooses from. */
export class Scene {
  constructor(
    readonly dice: Dice,
    readonly model: Model,
    readonly now: number,
    readonly actor: Account,
    /** The member behind the actor. */
    readonly personId: number,
    readonly can: Can,
  ) {}

  get rows() {
    return this.model.rows;
  }

  /** Mostly one of those that `likely` holds for, so that most commands get past the first check. */
  choose(list: any[], likely: (row) => unknown = () => true) {
    const good = list.filter(likely);
    return this.dice.pick(good.length && this.dice.percent(90) ? good : list);
  }

  live = (row) => row.end > Math.max(row.start, this.now);
  branch = (ability: string) => this.choose(this.rows.branches, ({ id }) => this.can(ability, id));
  role = () => this.choose(this.rows.roles.filter((role) => !role.starter_key && !role.deleted));
  publicId = (branchId: number) => byId(this.rows.branches, branchId).public_id;
  isGlobal = (roleId: number) => this.model.permissionsOf(roleId).some((one) => one.scoping_rule === 'Global');
  isSuper = (roleId: number) => this.model.permissionsOf(roleId).some((one) => one.is_super_user);
  day = (offset: number) =>
    DateTime.fromMillis(this.now, { zone: 'America/Chicago' }).plus({ days: offset }).toISODate()!;

  member(ability?: string) {
    if (this.dice.percent(20)) return this.model.member(this.personId);
    return this.choose(this.rows.members.slice(1), ({ branch_id }) => !ability || this.can(ability, branch_id));
  }
}

export interface CommandKind {
  /** An ability, or `#` for an approver, that most of those who try it should hold. */
  by?: string;
  weight?: number;
  make(scene: Scene): Command | undefined;
}
