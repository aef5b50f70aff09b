import { Injectable } from '@nestjs/common';
import { Attendance, sampleGathering, ScheduleItem } from '@chancery/gatherings/api';
import { Member, samplePersona } from '@chancery/members/api';
import { addDays, Contributes, Dice, pick, SAMPLE_DATA, type SampleData, sql, Transaction } from '@chancery/platform';
import { addRole, Grant, Role } from '@chancery/rbac/api';
import { Feedback, STEP_ORDER } from './approvals/approval-step';
import { AwardAbilities } from './award-abilities';
import { adoptRecommendations } from './bestowals/adopt-recommendations';
import { Bestowal } from './bestowals/bestowal';
import { Bestowing } from './bestowals/bestowing';
import { Award } from './catalogue/award';
import { AGENDA, AgendaItem } from './court/agenda-item';
import { RANKING, Recommendation } from './recommendations/recommendation';
import { STATE_GROUPS } from './recommendations/states';

const WORDS = [
  'For years of cheerful labour, freely given, We are minded to honour our good servant.',
  'Word has reached Us of a skill that is shared with all who ask.',
];

/** It goes through the same steps as the commands, so that recommendations and agendas agree with it. */
@Injectable()
@Contributes(SAMPLE_DATA)
export class SampleCourt implements SampleData {
  constructor(private readonly bestowing: Bestowing) {}

  async load(tx: Transaction): Promise<void> {
    await adoptRecommendations(tx, STATE_GROUPS.default);
    const awards = await tx.findAll(Award);
    const crowd = await tx.findAll(
      Member,
      sql`email_address ~ '^member[0-9]' AND account_status = 'active' AND NOT is_minor_account`,
    );
    await this.past(tx, awards, crowd);
    await this.courts(tx, awards, crowd);
    await this.approvals(tx, awards, crowd);
    const { role_id } = await addRole(tx, 'Court Herald', {
      name: 'Herald the kingdom’s courts',
      scoping_rule: 'Global',
      abilities: [AwardAbilities.herald.name],
    });
    const start_on = tx.calendar.startOf(addDays(tx.calendar.today, -100));
    await tx.insert(Grant, { member_id: (await samplePersona(tx, 'marshal')).id, role_id, start_on }, false);
  }

  private async past(tx: Transaction, awards: Award[], crowd: Member[]): Promise<void> {
    // Its own dice, so that the samples after it stay as they are.
    const dice = new Dice(1204);
    const given = (award: Award, recipient_name: string, member_id?: number): Partial<Bestowal> => ({
      award_id: award.id,
      member_id,
      recipient_name,
      status: 'given',
      given_on: addDays(tx.calendar.today, -200 - dice.below(7000)),
    });
    const holders = [await samplePersona(tx, 'crown'), await samplePersona(tx, 'seneschal'), ...crowd.slice(100, 160)];
    const held = holders.flatMap(({ id, sca_name }) =>
      awards.filter((_, index) => dice.percent(60 - 10 * index)).map((award) => given(award, sca_name, id)),
    );
    await tx.insertAll(Bestowal, [...held, given(awards.at(-1)!, 'Osric the Founder')], false);
  }

  private async courts(tx: Transaction, awards: Award[], crowd: Member[]): Promise<void> {
    const venueOf = async (which: 'crown' | 'underWay') => {
      const { id: gathering_id, name: occasion } = await sampleGathering(tx, which);
      const court = (await tx.find(ScheduleItem, { gathering_id, display_title: 'Evening court' }))!;
      return { gathering_id, court_id: court.id, occasion };
    };
    const [tournament, muster] = [await venueOf('crown'), await venueOf('underWay')];
    for (const bestowal of await tx.findAll(Bestowal, { status: 'open', occasion: tournament.occasion }))
      await this.bestowing.change(tx, bestowal, { ...tournament, herald_notes: WORDS[bestowal.id % 2] });
    const { id: gathering_id } = await sampleGathering(tx, 'coming');
    for (const { member_id } of await tx.findAll(
      Bestowal,
      sql`status = 'open' AND occasion IS NULL AND member_id IS NOT NULL`,
    ))
      if (!(await tx.find(Attendance, { gathering_id, member_id: member_id! })))
        await tx.insert(Attendance, { gathering_id, member_id: member_id!, share_with_crown: true }, false);
    const block = (kind: AgendaItem['kind'], title: string, minutes: number) =>
      AGENDA.append(tx, { ...pick(muster, ['gathering_id', 'court_id']), kind, title, minutes });
    await block('business', 'Opening of court', 5);
    for (const [index, { id, sca_name }] of [await samplePersona(tx, 'member'), ...crowd.slice(200, 204)].entries()) {
      if (index === 2) await block('break', 'Largesse for the children', 10);
      await this.bestowing.add(tx, {
        ...muster,
        ...(index === 4 && { court_id: null }),
        award_id: awards[[1, 0, 3, 4, 1][index]!]!.id,
        member_id: id,
        recipient_name: sca_name,
        herald_notes: WORDS[index % 2],
        crown_notes: index ? null : 'Their household knows, and will keep them near the hall.',
        todos_done: ['Scroll', 'Insignia'].slice(index % 3),
      });
    }
  }

  private async approvals(tx: Transaction, awards: Award[], crowd: Member[]): Promise<void> {
    const [grant, peerage] = awards.slice(-2) as [Award, Award];
    const sovereign = {
      label: 'The Crown',
      role_id: (await tx.find(Role, { name: 'Sovereign' }))!.id,
      threshold: 'any' as const,
    };
    const principal = await tx.insert(Role, {
      name: 'Principal of the Evening Star',
      description: 'Speaks for the order.',
    });
    await STEP_ORDER.append(tx, { ...sovereign, award_id: grant.id });
    await STEP_ORDER.append(tx, { label: 'The order', role_id: principal.id, threshold: 'any', award_id: peerage.id });
    await STEP_ORDER.append(tx, { ...sovereign, award_id: peerage.id });

    const recommend = (award: Award, { id, sca_name }: Member, author: Member, reason: string) =>
      RANKING.append(tx, {
        award_id: award.id,
        member_id: id,
        nominee_name: sca_name,
        requester_id: author.id,
        requester_name: author.sca_name,
        reason,
        state: 'In Consideration',
      });
    const [nominee, artisan, author, friend] = crowd.slice(210) as [Member, Member, Member, Member];
    const head = await recommend(
      grant,
      nominee,
      author,
      'Has run the kingdom’s largest event three times, and trained each successor.',
    );
    const lesser = await recommend(awards[1]!, nominee, friend, 'Keeps the gate in all weathers.');
    await tx.update(Recommendation, lesser, { group_id: head.id }, false);
    await recommend(peerage, artisan, author, 'Has brought tablet weaving to every corner of the kingdom.');
    const asked = {
      recommendation_id: head.id,
      message: 'You have worked beside them. Are they ready?',
      created_by: (await samplePersona(tx, 'crown')).id,
    };
    await tx.insertAll(
      Feedback,
      [
        { ...asked, asked_id: (await samplePersona(tx, 'chancellor')).id },
        {
          ...asked,
          asked_id: friend.id,
          response: 'Yes, and they have been for a year.',
          responded_on: tx.calendar.today,
        },
      ],
      false,
    );
  }
}
