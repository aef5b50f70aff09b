import { Member, reminder } from '@chancery/members/api';
import { byId, mailTemplate, type Reader, sql } from '@chancery/platform';

const sample = { name: 'Midwinter Revel', id: 'k3Tq9aZp' };
const LINK = '[Open its waivers]({{ site_url }}/gatherings/{{ id }}?tab=waivers)';

export const WaiverMail = {
  missing: reminder(
    mailTemplate({
      key: 'waivers.missing',
      description: 'To a gathering’s stewards, once, when it is over and waivers are missing.',
      subject: 'Waivers are due for {{ name }}',
      body: `Greetings, {{ recipient }}.\n\nThese waivers of **{{ name }}** are due by {{ due }}: {{ missing }}. You can photograph the sheets with your phone.\n\n${LINK}`,
      sample: { ...sample, missing: 'Adult roster and Minor’s waiver', due: '11 Jan 2027' },
    }),
  ),
  declined: reminder(
    mailTemplate({
      key: 'waivers.declined',
      description: 'To a gathering’s stewards, when an upload or an exemption is declined.',
      subject: 'Waivers were declined for {{ name }}',
      body: `Greetings, {{ recipient }}.\n\nWhat was sent as {{ type }} for **{{ name }}** has been declined:\n\n{{ reason }}\n\n${LINK}`,
      sample: { ...sample, type: 'Adult roster', reason: 'The second page is blurred.' },
      discreet: true,
    }),
  ),
};

/** Each steward once for each gathering, with their first line among its staff. A merge leaves that line's id alone. */
export async function stewardsOf(reader: Reader, gatheringIds: number[]) {
  const lines = await reader.rows<{ line: number; gathering_id: number; member_id: number }>(
    sql`SELECT min(id) AS line, gathering_id, member_id FROM gathering_staff
      WHERE gathering_id = ANY(${gatheringIds}) AND is_steward AND member_id IS NOT NULL GROUP BY 2, 3 ORDER BY 1`,
  );
  const members = byId(await reader.findAll(Member, { id: lines.map(({ member_id }) => member_id) }));
  return lines.flatMap((line) =>
    members.has(line.member_id) ? [{ ...line, member: members.get(line.member_id)! }] : [],
  );
}
