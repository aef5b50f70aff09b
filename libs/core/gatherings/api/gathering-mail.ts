import { guardianOf, Member, reminder } from '@chancery/members/api';
import { groupBy, mailTemplate, sql, type Transaction } from '@chancery/platform';
import { Attendance, type Gathering } from './gathering';
import { formatDates, isOver } from './gathering-clock';

const sample = {
  name: 'Midwinter Revel',
  dates: [{ when: '9 Jan 2027', where: 'Mill Hall, Fairview', id: 'k3Tq9aZp' }],
  reason: 'The hall is flooded.',
};

const LIST = `{% for date in dates %}
- {% if date.id == '' %}{{ date.when }}{% else %}[{{ date.when }}]({{ site_url }}/gatherings/{{ date.id }}){% endif %}{% if date.where != '' %}, at {{ date.where }}{% endif %}{% endfor %}`;

const toAttendees = (key: string, description: string, subject: string, news: string) =>
  reminder(
    mailTemplate({ key, description, subject, body: `Greetings, {{ recipient }}.\n\n${news}`, sample, discreet: true }),
  );

export const GatheringMail = {
  cancelled: toAttendees(
    'gatherings.cancelled',
    'To those who are coming, when a gathering is cancelled or deleted.',
    'Cancelled: {{ name }}',
    `**{{ name }}**, which you meant to attend, is cancelled:\n${LIST}\n\n{{ reason }}`,
  ),
  restored: toAttendees(
    'gatherings.restored',
    'To those who were coming, when a cancellation is taken back.',
    'On again: {{ name }}',
    `**{{ name }}** will take place after all:\n${LIST}`,
  ),
  changed: toAttendees(
    'gatherings.changed',
    'To those who are coming, when a gathering’s dates or place change.',
    'New time or place: {{ name }}',
    `The time or place of **{{ name }}**, which you mean to attend, has changed. It is now:\n${LIST}`,
  ),
};

/** One mail for each member, however many of the dates they or their children attend. Nobody is told of what is over. */
export async function tellAttendees(
  tx: Transaction,
  news: keyof typeof GatheringMail,
  gatherings: Gathering[],
): Promise<void> {
  const coming = gatherings.filter((one) => !isOver(one, tx.now));
  if (!coming.length) return;
  const attendances = await tx.findAll(Attendance, { gathering_id: coming.map(({ id }) => id) });
  const byMember = groupBy(attendances, ({ member_id }) => member_id);
  for (const ward of await tx.findAll(Member, sql`id = ANY(${[...byMember.keys()]}) AND guardian_id IS NOT NULL`)) {
    const guardian = guardianOf(ward, tx.calendar);
    if (guardian) byMember.set(guardian, [...(byMember.get(guardian) ?? []), ...byMember.get(ward.id)!]);
  }

  for (const member of await tx.findAll(Member, sql`id = ANY(${[...byMember.keys()]})`)) {
    const theirs = coming.filter(({ id }) => byMember.get(member.id)!.some(({ gathering_id }) => gathering_id === id));
    tx.mail(GatheringMail[news], member, {
      name: theirs[0]!.name,
      dates: theirs.map((one) => ({
        when: formatDates(one),
        where: one.location ?? '',
        id: one.deleted ? '' : one.public_id,
      })),
      reason: theirs[0]!.cancellation_reason ?? '',
    });
  }
}
