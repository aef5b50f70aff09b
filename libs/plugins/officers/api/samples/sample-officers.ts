import { Injectable } from '@nestjs/common';
import { type Branch, BranchTrees, SAMPLE_KINGDOM } from '@chancery/branches/api';
import { Member, type Persona, samplePersona, Warrantability } from '@chancery/members/api';
import {
  addDays,
  Contributes,
  type Dice,
  SAMPLE_DATA,
  type SampleData,
  sql,
  type Transaction,
} from '@chancery/platform';
import { SAMPLE_PERIODS, sampleRoster, type SampleWarrant } from '@chancery/warrants/api';
import { appliesAt, Department, Office, officeAddress } from '../offices/office';
import { Succession } from '../terms/succession';
import { subjectOf, Term, termStatus } from '../terms/term';
import { TermGrants } from '../terms/term-grants';
import { sampleOffices } from './sample-offices';

const PERSONA_SEATS: Record<string, Persona> = {
  [`Kingdom Seneschal at ${SAMPLE_KINGDOM}`]: 'chancellor',
  'Local Seneschal at Heronsgate': 'seneschal',
  'Local Seneschal at Caer Eryr': 'newcomer',
  'Local Marshal at Heronsgate': 'marshal',
};
const VACANT = [
  'Regional Marshal at The Uplands',
  'Local Treasurer at Otterlea',
  'Local Marshal at Peatmoor',
  'Local Seneschal at Nant Du',
];
const UNWARRANTED = ['Local Treasurer at Heronsgate', 'Local Marshal at Gullhaven', 'Regional Treasurer at Frostmark'];
const ENDING = ['Local Marshal at Reedwater', 'Local Seneschal at Saint Guthlac', 'Local Treasurer at Highfold'];

@Injectable()
@Contributes(SAMPLE_DATA)
export class SampleOfficers implements SampleData {
  constructor(
    private readonly trees: BranchTrees,
    private readonly warrantability: Warrantability,
    private readonly grants: TermGrants,
    private readonly succession: Succession,
  ) {}

  async load(tx: Transaction, dice: Dice): Promise<void> {
    const { calendar } = tx;
    const offices = await sampleOffices(tx);
    const tree = await this.trees.get(tx);
    const free = await tx.findAll(
      Member,
      sql`email_address ~ '^member[0-9]' AND ${this.warrantability.sql('members', calendar)}
      AND membership_expires_on > ${addDays(calendar.today, 700)}`,
    );
    const someoneFrom = (branch: Branch) =>
      free.splice(
        Math.max(
          0,
          free.findIndex(({ branch_id }) => tree.subtree(branch.id).includes(branch_id!)),
        ),
        1,
      )[0]!;

    const seat = async (
      office: Office,
      branch: Branch,
      member: Member,
      first: number,
      last: number | null,
      more: Partial<Term> = {},
    ) => {
      const day = (offset: number) => addDays(calendar.today, offset);
      const window = {
        start_on: calendar.startOf(day(first)),
        expires_on: last === null ? null : calendar.endOf(day(last)),
        ended_as: null,
        ...more,
      };
      const term = {
        ...window,
        office_id: office.id,
        branch_id: branch.id,
        member_id: member.id,
        sole: office.only_one_per_branch,
        email_address: officeAddress(office, branch),
        recorded_status: termStatus(window, tx.now),
      };
      return this.grants.give(tx, office, await tx.insert(Term, term, false));
    };
    const root = tree.all.find(({ name }) => name === SAMPLE_KINGDOM)!;
    const department = await tx.insert(Department, { name: 'Royalty', position: offices.size });
    const royal = { is_royal_progress: true, applicable_branch_types: [root.type], only_one_per_branch: true };
    const queen = await tx.insert(Office, { name: 'Queen', department_id: department.id, term_length: 6, ...royal });
    await seat(queen, root, await samplePersona(tx, 'crown'), -40, 140);

    const warrant = (term: Term, name: string, days: SampleWarrant['days']): SampleWarrant => ({
      ...subjectOf(term),
      name,
      member_id: term.member_id,
      branch_id: term.branch_id,
      days,
    });

    const [yearStart, yearEnd] = SAMPLE_PERIODS.current;
    const warranted: SampleWarrant[] = [];
    for (const office of offices.values()) {
      for (const branch of tree.all.filter((one) => one.active && appliesAt(office, one))) {
        const name = `${office.name} at ${branch.name}`;
        const persona = PERSONA_SEATS[name];
        if (VACANT.includes(name) || (!office.required_office && !dice.percent(office.deputy_to_id ? 20 : 70)))
          continue;
        const member = persona ? await samplePersona(tx, persona) : someoneFrom(branch);
        const first =
          persona === 'newcomer' ? -2 : ENDING.includes(name) ? -710 + dice.below(20) : -130 - dice.below(300);
        const last = office.term_length ? first + 729 : null;
        if (persona || dice.percent(15)) {
          const ending = persona
            ? { ended_as: 'Replaced' as const, end_reason: `Replaced by ${member.sca_name}.` }
            : dice.percent(40)
              ? { ended_as: 'Released' as const, end_reason: 'Moved away.' }
              : {};
          await seat(office, branch, someoneFrom(branch), first - 600, first - 1, ending);
        }
        const term = await seat(
          office,
          branch,
          member,
          first,
          last,
          office.deputy_to_id ? { deputy_description: dice.pick(['Reports', 'Events', 'Training']) } : {},
        );
        if (persona === 'newcomer')
          await sampleRoster(tx, { name: `${name}: ${member.sca_name}`, status: 'Pending' }, 0, [
            warrant(term, name, [first, yearEnd]),
          ]);
        else if (office.requires_warrant && !UNWARRANTED.includes(name))
          warranted.push(warrant(term, name, [yearStart, Math.min(yearEnd, last!)]));
        if (name === 'Local Herald at Saltmarket' || name === 'Kingdom Herald at ' + SAMPLE_KINGDOM) {
          const successor = someoneFrom(branch);
          await this.succession.displace(
            tx,
            await seat(office, branch, successor, 45, 774),
            [term],
            `Replaced by ${successor.sca_name}.`,
          );
        }
      }
    }
    // A term that fills no seat.
    const away = (await tx.find(Member, { account_status: 'inactive' }))!;
    const treasurer = [...offices.values()].find(({ name }) => name === 'Local Treasurer')!;
    await seat(
      treasurer,
      tree.all.find(({ name }) => name === 'Otterlea')!,
      away,
      -200,
      529,
    );
    await sampleRoster(tx, { name: 'Officers, this year', status: 'Approved' }, 2, warranted);
  }
}
