import { Injectable } from '@nestjs/common';
import { Branch } from '@chancery/branches/api';
import {
  addDays,
  addMonths,
  Contributes,
  type Dice,
  SAMPLE_DATA,
  type SampleData,
  type Transaction,
} from '@chancery/platform';
import { type AccountStatus, Member, WarrantBar } from './member';

const GIVEN =
  `Æðelred Aldith Ásdís Baldwin Bjørn Branwen Caoimhe Cedric Dietrich Éowen Esperanza Fiachra Giovanna Godric
  Gunnhild Hildegard Ibrahim Isolde Jehanne Katarzyna Leofric Maëlle Magnús Nikolai Odo Perpetua Ragnall Renée Séamus
  Sigrún Takeshi Þorbjörg Ulf Ursula Wulfstan Ximena Yusuf Zoë`.split(/\s+/);
const BYNAMES =
  `the Red,of the Marsh,d’Arc,Ironside,ap Rhys,de León,von Halle,la Rousse,the Wanderer,ó Briain,al-Andalusi,
  Fairhair,of Kent,di Firenze,Longstride,the Scribe,MacLeod,z Krakowa,Fletcher,the Quiet`.split(/,\s*/);
const FIRST = 'Alex Casey Dana Eli Frankie Harper Jamie Jordan Kim Lee Morgan Noor Pat Riley Robin Sam'.split(' ');
const LAST = 'Abbott Brandt Chen Duarte Evans Fischer García Haddad Ito Jensen Kowalski Nguyen Okafor Patel'.split(' ');
const TOWNS = ['Millbrook', 'Fairview', 'Lakeside', 'Riverton', 'Oak Grove'];
const OUT_OF_STANDING: AccountStatus[] = ['unverified', 'inactive', 'suspended', 'expired', 'deleted'];

/** The people whom other domains' samples and the demo's sign-in page name. */
export const PERSONAS = {
  administrator: { sca_name: 'Aldith the Registrar', branch: 'Saltmarket', about: 'Administrator: a super user' },
  crown: { sca_name: 'Sigrún Hrafnsdóttir', branch: 'Hrafnsvík', about: 'The Queen: signs warrant rosters' },
  chancellor: {
    sca_name: 'Godric of Stonecross',
    branch: 'Stonecross',
    about: 'Kingdom Seneschal: appoints officers and signs rosters',
  },
  seneschal: {
    sca_name: 'Þóra Bjarnardóttir',
    branch: 'Heronsgate',
    about: 'Seneschal of Heronsgate, under a current warrant',
  },
  newcomer: {
    sca_name: 'Renée d’Arc',
    branch: 'Caer Eryr',
    about: 'New Seneschal of Caer Eryr, whose warrant waits for signatures',
  },
  marshal: { sca_name: 'Bjørn Ironside', branch: 'Heronsgate', about: 'Marshal: answers requests for authorization' },
  member: { sca_name: 'Æðelred the Younger', branch: 'Reedwater', about: 'A member and fighter, with a child' },
} as const;
export type Persona = keyof typeof PERSONAS;

export const personaEmail = (persona: string) => `${persona}@aldermere.example`;

export async function samplePersona(tx: Transaction, persona: Persona): Promise<Member> {
  return (await tx.find(Member, { email_address: personaEmail(persona) }))!;
}

@Injectable()
@Contributes(SAMPLE_DATA)
export class SampleMembers implements SampleData {
  async load(tx: Transaction, dice: Dice): Promise<void> {
    const { today } = tx.calendar;
    const homes = await tx.findAll(Branch, { can_have_members: true, active: true });
    const born = (monthsAgo: number) => {
      const [birth_year, birth_month] = addMonths(today, -monthsAgo).split('-').map(Number);
      return { birth_year, birth_month };
    };
    let serial = 0;
    const adult = (sca_name: string, branch: Branch): Partial<Member> => ({
      sca_name,
      branch_id: branch.id,
      email_address: personaEmail(`member${++serial}`),
      first_name: dice.pick(FIRST),
      last_name: dice.pick(LAST),
      street_address: `${1 + dice.below(900)} ${dice.pick(['Mill', 'Church', 'Orchard'])} Road`,
      city: dice.pick(TOWNS),
      phone_number: `555-01${String(dice.below(100)).padStart(2, '0')}`,
      ...born(240 + dice.below(500)),
      membership_number: String(210_000 + serial),
      membership_expires_on: addDays(today, 760 + dice.below(400)),
      membership_verified_at: tx.now,
      background_check_expires_on: dice.percent(30) ? addDays(today, dice.below(700) - 60) : null,
    });

    const personas = Object.entries(PERSONAS).map(([persona, { sca_name, branch }]) => ({
      ...adult(
        sca_name,
        homes.find(({ name }) => name === branch)!,
      ),
      email_address: personaEmail(persona),
    }));
    const names = GIVEN.flatMap((given) => BYNAMES.map((byname) => `${given} ${byname}`)).filter(
      (name) => !personas.some(({ sca_name }) => sca_name === name),
    );
    const nextName = () => names.splice(dice.below(names.length), 1)[0]!;
    const variations: Partial<Member>[] = [
      ...OUT_OF_STANDING.map((account_status) => ({
        account_status,
        deleted: account_status === 'deleted' ? tx.now : null,
      })),
      { membership_verified_at: null },
      { membership_verified_at: null, membership_number: null, membership_expires_on: null },
      { membership_expires_on: addDays(today, -40) },
      { membership_expires_on: addDays(today, 25) },
      { phone_number: null, street_address: null },
      { birth_month: null, birth_year: null },
    ];
    const crowd = Array.from({ length: 475 }, (_, index) => ({
      ...adult(nextName(), homes[index % homes.length]!),
      ...(index >= 365 && variations[index % variations.length]),
    }));
    // Someone who registered again, and typed their name in capitals.
    const { sca_name, first_name, last_name, birth_month, birth_year } = crowd[300]!;
    Object.assign(crowd.at(-1)!, { sca_name: sca_name!.toUpperCase(), first_name, last_name, birth_month, birth_year });
    const adults = await tx.insertAll(Member, [...personas, ...crowd], false);

    const children = Array.from({ length: 18 }, (_, index) => {
      const guardian = adults[personas.length - 1 + index]!;
      return {
        ...adult(
          nextName(),
          homes.find(({ id }) => id === guardian.branch_id)!,
        ),
        // The last two have just turned 18.
        ...born(index < 16 ? 170 + index * 3 : 216 + (index % 2)),
        ...(index === 1 && { email_address: null }),
        is_minor_account: true,
        guardian_id: guardian.id,
        guardian_consented_at: index % 4 === 3 ? null : tx.now,
        membership_verified_at: index % 3 === 2 ? null : tx.now,
        background_check_expires_on: null,
      };
    });
    await tx.insertAll(Member, children, false);
    const bar = { start_on: tx.calendar.startOf(addDays(today, -90)), reason: 'By order of the Crown, for a year.' };
    await tx.insert(WarrantBar, {
      ...bar,
      member_id: adults[370]!.id,
      expires_on: tx.calendar.endOf(addDays(today, 275)),
    });
  }
}
