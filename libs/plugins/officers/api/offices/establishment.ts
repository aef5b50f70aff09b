import { Injectable } from '@nestjs/common';
import type { Branch, BranchTree } from '@chancery/branches/api';
import { byId, Cache, type CacheStore, Database, type Reader, Transaction } from '@chancery/platform';
import { appliesAt, Department, Office } from './office';

/** An office at a branch, whether or not anyone holds it. */
export interface Seat {
  office: Office;
  branch: Branch;
}

export const seatKey = (seat: { office_id: number; branch_id: number }) => `${seat.office_id} ${seat.branch_id}`;
export const keyOfSeat = ({ office, branch }: Seat) => seatKey({ office_id: office.id, branch_id: branch.id });

/** The kingdom's departments and offices, in the order that administrators gave them. */
export class Establishment {
  readonly departments: Map<number, Department>;
  readonly offices: Map<number, Office>;

  constructor(departments: Department[], offices: Office[]) {
    this.departments = byId(departments.sort((a, b) => a.position - b.position));
    const rank = ({ department_id }: Office) => this.departments.get(department_id)?.position ?? 0;
    this.offices = byId(offices.sort((a, b) => rank(a) - rank(b) || a.position - b.position));
  }

  officesAt(branch: Branch): Office[] {
    return [...this.offices.values()].filter((office) => appliesAt(office, branch));
  }

  /** The direct superior first. */
  superiorsOf(office: Office): Office[] {
    const found = new Set<Office>();
    for (let up = this.superiorOf(office); up && !found.has(up); up = this.superiorOf(up)) found.add(up);
    return [...found];
  }

  /**
   * Whom a seat reports to. This is worked out at each reading, so it is right the moment anyone is appointed or
   * leaves, or a branch moves. A vacant seat whose office can skip reports passes them on to its own superior.
   */
  lineOf(seat: Seat, tree: BranchTree, isFilled: (seat: Seat) => boolean): Seat | undefined {
    let line = this.nextSeat(seat, tree, isFilled);
    for (let steps = this.offices.size; steps > 0 && line?.office.can_skip_report && !isFilled(line); steps--) {
      const beyond = this.nextSeat(line, tree, isFilled);
      if (!beyond) break;
      line = beyond;
    }
    return line;
  }

  private nextSeat({ office, branch }: Seat, tree: BranchTree, isFilled: (seat: Seat) => boolean): Seat | undefined {
    const superior = this.superiorOf(office);
    if (!superior) return undefined;
    const here = { office: superior, branch };
    if (office.deputy_to_id) return here;
    const above = tree
      .ancestors(branch.id)
      .filter((ancestor) => ancestor.active && appliesAt(superior, ancestor))
      .map((ancestor) => ({ ...here, branch: ancestor }));
    if (!above.length) return appliesAt(superior, branch) ? here : undefined;
    return office.can_skip_report ? (above.find(isFilled) ?? above.at(-1)) : above[0];
  }

  private superiorOf({ deputy_to_id, reports_to_id }: Office): Office | undefined {
    return this.offices.get(deputy_to_id ?? reports_to_id ?? 0);
  }
}

@Injectable()
export class Establishments {
  private readonly store: CacheStore<Establishment>;

  constructor(
    private readonly db: Database,
    cache: Cache,
  ) {
    this.store = cache.store({ name: 'offices', groups: ['general'], most: 1 });
  }

  /** Cached, unless read through a transaction, which must see its own changes. */
  get(reader: Reader = this.db): Promise<Establishment> {
    const load = async () => new Establishment(await reader.findAll(Department), await reader.findAll(Office));
    return reader instanceof Transaction ? load() : this.store.get('all', load);
  }
}
