import { Injectable } from '@nestjs/common';
import { BRANCH_TYPES } from '@chancery/branches/api';
import { Member } from '@chancery/members/api';
import {
  type Actor,
  conflict,
  Database,
  fieldRefusal,
  notEnded,
  notFound,
  phaseOf,
  raise,
  refusal,
  Settings,
  sql,
  type Transaction,
  unknownReference,
} from '@chancery/platform';
import { Catalogues } from '@chancery/rbac/api';
import { Succession } from '../terms/succession';
import { Term } from '../terms/term';
import { TermGrants } from '../terms/term-grants';
import { type Establishment, Establishments } from './establishment';
import { Office } from './office';
import { OFFICE_ORDER } from './office-order';
import type { OfficeChanges, OfficeInput, Recalculation } from './office-shapes';

const AFFECTS_HOLDERS = ['reports_to_id', 'deputy_to_id', 'can_skip_report', 'grants_role_id'] as const;

@Injectable()
export class ChangeOffices {
  constructor(
    private readonly db: Database,
    private readonly establishments: Establishments,
    private readonly catalogues: Catalogues,
    private readonly grants: TermGrants,
    private readonly succession: Succession,

    private readonly settings: Settings,
  ) {}

  create(actor: Actor, input: OfficeInput): Promise<Office> {
    return this.db.command(actor, async (tx) => {
      const fields = await this.checked(tx, await this.lockAll(tx), input);
      return OFFICE_ORDER.append(tx, fields);
    });
  }

  /** The office and its current and upcoming holders change together, or not at all. */
  update(actor: Actor, id: number, changes: OfficeChanges): Promise<Recalculation> {
    return this.db.command(actor, async (tx) => {
      const establishment = await this.lockAll(tx);
      const before = (await tx.find(Office, { id }, { lock: true })) ?? raise(notFound('Office'));
      const fields = await this.checked(tx, establishment, changes, before);
      const { department_id = before.department_id } = changes;
      if (department_id !== before.department_id)
        await OFFICE_ORDER.move(tx, before, { to: 'bottom' }, { department_id });
      const office = await tx.update(Office, before, fields);
      const terms = await this.liveTerms(tx, id);

      if (office.only_one_per_branch) await this.refuseSharedSeats(tx, office);
      await tx.updateAll(
        Term,
        terms.map((term) => [term, { sole: office.only_one_per_branch }]),
        false,
      );
      // Aligning gives the role to a holder who lacks it, which is not for everyone who may edit the office to do.
      if (office.grants_role_id !== before.grants_role_id || actor.isSuperUser)
        await this.grants.align(tx, office, terms, 'The office’s role changed.');

      const updated = AFFECTS_HOLDERS.some((field) => office[field] !== before[field]) ? terms : [];
      const current_count = updated.filter((term) => phaseOf(term, tx.now) === 'current').length;
      return { updated_count: updated.length, current_count, upcoming_count: updated.length - current_count };
    });
  }

  delete(actor: Actor, id: number): Promise<void> {
    return this.db.command(actor, async (tx) => {
      const { offices } = await this.lockAll(tx);
      const office = (await tx.find(Office, { id }, { lock: true })) ?? raise(notFound('Office'));
      const terms = await this.liveTerms(tx, id);
      if (await tx.find(Member, { id: terms.map(({ member_id }) => member_id) })) {
        throw conflict('IN_USE', 'This office has current or upcoming holders. Release them first.');
      }
      const below = [...offices.values()].find((other) => other.reports_to_id === id);
      if (below) throw conflict('IN_USE', `${below.name} reports to this office. Change that first.`);
      // What is left belongs to deleted members, whom no list offers for release.
      for (const term of terms) await this.succession.end(tx, term, tx.now, 'Released', 'The office was deleted.');
      await OFFICE_ORDER.remove(tx, office);
    });
  }

  /** Changes to offices take turns: two that are each sound could together make a cycle. */
  async lockAll(tx: Transaction): Promise<Establishment> {
    await tx.takeTurn('offices');
    return this.establishments.get(tx);
  }

  private liveTerms(tx: Transaction, officeId: number): Promise<Term[]> {
    return tx.findAll(Term, sql`office_id = ${officeId} AND ${notEnded('officers_officers', tx.now)}`, { lock: true });
  }

  private async checked(
    tx: Transaction,
    establishment: Establishment,
    input: OfficeChanges,
    before?: Office,
  ): Promise<Partial<Office>> {
    const { department_id, grants_role_id, applicable_branch_types: types = [] } = input;
    if (department_id !== undefined && !establishment.departments.has(department_id))
      throw unknownReference('department_id', 'department');
    if (typeof grants_role_id === 'number' && grants_role_id !== before?.grants_role_id)
      (await this.catalogues.get(tx)).roleInField(grants_role_id, 'grants_role_id');
    const known = [...this.settings.get(BRANCH_TYPES), ...(before?.applicable_branch_types ?? [])];
    const unknown = types.find((type) => !known.includes(type));
    if (unknown) throw fieldRefusal('UNKNOWN_TYPE', 'applicable_branch_types', `There is no branch type ${unknown}.`);

    for (const field of ['deputy_to_id', 'reports_to_id'] as const) {
      const id = input[field];
      if (typeof id !== 'number') continue;
      const superior = establishment.offices.get(id) ?? raise(unknownReference(field, 'office'));
      if (before && [superior, ...establishment.superiorsOf(superior)].some((office) => office.id === before.id)) {
        throw fieldRefusal('OFFICE_CYCLE', field, `${before.name} would end up reporting to itself.`);
      }
    }
    const deputyTo = input.deputy_to_id === undefined ? before?.deputy_to_id : input.deputy_to_id;
    return { ...input, reports_to_id: deputyTo ?? input.reports_to_id };
  }

  private async refuseSharedSeats(tx: Transaction, office: Office): Promise<void> {
    const shared = await tx.first<{ member: string; branch: string }>(sql`SELECT m.sca_name AS member, b.name AS branch
      FROM officers_officers t JOIN members m ON m.id = t.member_id JOIN branches b ON b.id = t.branch_id
      JOIN officers_officers other ON (other.office_id, other.branch_id) = (t.office_id, t.branch_id) AND other.id < t.id
        AND tstzrange(other.start_on, other.expires_on) && tstzrange(t.start_on, t.expires_on)
      WHERE t.office_id = ${office.id} AND ${notEnded('t', tx.now)} AND ${notEnded('other', tx.now)} LIMIT 1`);
    if (!shared) return;
    const message = `${shared.member} shares ${office.name} at ${shared.branch} with another holder. Release one of them first.`;
    throw refusal('RECALCULATION_FAILED', message, { ...shared, office: office.name });
  }
}
