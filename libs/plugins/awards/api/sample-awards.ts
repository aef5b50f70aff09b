import { Injectable } from '@nestjs/common';
import { Branch, SAMPLE_KINGDOM } from '@chancery/branches/api';
import { Member, type Persona, samplePersona } from '@chancery/members/api';
import {
  addDays,
  Contributes,
  type Dice,
  groupBy,
  SAMPLE_DATA,
  type SampleData,
  sql,
  type Transaction,
} from '@chancery/platform';
import { addRole, Grant, type Permission } from '@chancery/rbac/api';
import { AwardAbilities } from './award-abilities';
import { Award, AwardDomain, AwardLevel } from './catalogue/award';
import { Recommendation, StateChange } from './recommendations/recommendation';
import { GIVEN, STATE_GROUPS, statesOf } from './recommendations/states';

const LEVELS = ['Non-armigerous', 'Armigerous', 'Grant', 'Peerage'];
const CRAFTS = ['Calligraphy', 'Cooking', 'Music', 'Weaving'];

// Name, short name, domain, level, who gives it, and what for.
const AWARDS: [string, string, string, number, string, string][] = [
  ['Award of the Wading Heron', 'Heron', 'Service', 0, 'Heronsgate', 'patient work for the barony'],
  ['Award of the Alder Leaf', 'Alder Leaf', 'Service', 1, SAMPLE_KINGDOM, 'steady service to a branch or an office'],
  ['Award of the Silver Quill', 'Quill', 'Arts', 1, SAMPLE_KINGDOM, 'growing skill in an art, and teaching it'],
  ['Award of the Iron Reed', 'Iron Reed', 'Martial', 1, SAMPLE_KINGDOM, 'skill and courtesy on the field'],
  ['Order of the Deep Root', 'Deep Root', 'Service', 2, SAMPLE_KINGDOM, 'years of leadership in service'],
  [
    'Order of the Evening Star',
    'Evening Star',
    'Arts',
    3,
    SAMPLE_KINGDOM,
    'mastery that has changed the kingdom’s arts',
  ],
];

const REASONS = [
  'First to arrive and last to leave at every event this year.',
  'Has taught a weekly class for two years, and lends tools to every newcomer.',
  'Took over a difficult office at short notice and left it in good order.',
  'Their work is known well beyond our borders, and they share it freely.',
];

async function grant(
  tx: Transaction,
  persona: Persona,
  name: string,
  permission: Pick<Permission, 'name' | 'scoping_rule'>,
  branch_id?: number,
): Promise<number> {
  const { view, decide } = AwardAbilities;
  const abilities = [view.name, decide.name, AwardAbilities.export.name];
  const { role_id, permission_id } = await addRole(tx, name, { abilities, ...permission });
  const start_on = tx.calendar.startOf(addDays(tx.calendar.today, -100));
  await tx.insert(Grant, { member_id: (await samplePersona(tx, persona)).id, role_id, branch_id, start_on }, false);
  return permission_id;
}

@Injectable()
@Contributes(SAMPLE_DATA)
export class SampleAwards implements SampleData {
  async load(tx: Transaction, dice: Dice): Promise<void> {
    const branches = new Map((await tx.findAll(Branch)).map(({ name, id }) => [name, id]));
    const royal = await grant(tx, 'crown', 'Sovereign', { name: 'Decide all awards', scoping_rule: 'Global' });
    await grant(
      tx,
      'seneschal',
      'Baronial Awards Clerk',
      { name: 'Decide a barony’s awards', scoping_rule: 'Branch Only' },
      branches.get('Heronsgate'),
    );
    const domains = await tx.insertAll(
      AwardDomain,
      ['Service', 'Arts', 'Martial'].map((name) => ({ name })),
    );
    const levels = await tx.insertAll(
      AwardLevel,
      LEVELS.map((name, index) => ({ name, position: index + 1, permission_ids: name === 'Peerage' ? [royal] : [] })),
    );
    const awards = await tx.insertAll(
      Award,
      AWARDS.map(([name, abbreviation, domain, level, branch, merit]) => ({
        name,
        abbreviation,
        description: `Given for ${merit}.`,
        specialties: domain === 'Arts' ? CRAFTS : [],
        domain_id: domains.find((one) => one.name === domain)!.id,
        level_id: levels[level]!.id,
        branch_id: branches.get(branch),
      })),
    );

    const crowd = await tx.findAll(
      Member,
      sql`email_address ~ '^member[0-9]' AND account_status = 'active' AND NOT is_minor_account`,
    );
    const fighter = await samplePersona(tx, 'member');
    const states = statesOf(STATE_GROUPS.default);
    const make = (
      state: string,
      nominee: Member,
      award: Award,
      requester = dice.pick(crowd),
    ): Partial<Recommendation> => ({
      state,
      award_id: award.id,
      specialty: award.specialties[nominee.id % CRAFTS.length],
      member_id: nominee.id,
      nominee_name: nominee.sca_name,
      requester_id: requester.id,
      requester_name: requester.sca_name,
      contact_email: requester.email_address,
      reason: dice.pick(REASONS),
      created: tx.calendar.startOf(addDays(tx.calendar.today, -35 - dice.below(90))),
      occasion:
        states.indexOf(state) >= states.indexOf('Scheduled') && state !== 'No Action'
          ? state === GIVEN
            ? 'Harvest Court'
            : 'Crown Tournament'
          : null,
      given_on: state === GIVEN ? addDays(tx.calendar.today, -30) : null,
      close_reason: state === 'No Action' ? 'Already holds this award.' : null,
    });
    const favourite = dice.pick(crowd);
    const rows = [
      ...[fighter, undefined, undefined].map((requester) => make('Submitted', favourite, awards[1]!, requester)),
      {
        ...make('Submitted', favourite, awards[0]!),
        member_id: null,
        nominee_name: 'Wat the Tinker',
        requester_id: null,
      },
      make(GIVEN, fighter, awards[3]!),
      make('In Consideration', await samplePersona(tx, 'seneschal'), awards[0]!),
      ...states.flatMap((state) =>
        Array.from({ length: 2 + dice.below(3) }, () => make(state, dice.pick(crowd), dice.pick(awards))),
      ),
    ];
    const ranked = [...groupBy(rows, ({ state }) => state).values()].flatMap((column) =>
      column.map((row, index) => ({ ...row, position: index + 1 })),
    );
    const crown = await samplePersona(tx, 'crown');
    const log = (await tx.insertAll(Recommendation, ranked, false)).flatMap(
      ({ id, state, created, requester_name }) => [
        { recommendation_id: id, to_state: states[0], actor_name: requester_name, created },
        ...(state === states[0]
          ? []
          : [{ recommendation_id: id, from_state: states[0], to_state: state, actor_name: crown.sca_name }]),
      ],
    );
    await tx.insertAll(StateChange, log, false);
  }
}
