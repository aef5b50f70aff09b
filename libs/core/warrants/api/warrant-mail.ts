import { byId, type Calendar, groupBy, mailTemplate, type MailTemplate, type Transaction } from '@chancery/platform';
import { Member, reminder } from '@chancery/members/api';
import type { Warrant } from './warrant';

const sample = {
  warrants: [{ name: 'Seneschal at Heronsgate', first_day: '1 Jan 2027', last_day: '30 Jun 2027', reason: '', by: '' }],
};
const eachWarrant = (line: string) => `{% for warrant in warrants %}- **{{ warrant.name }}**${line}\n{% endfor %}`;
const letter = (lead: string, line: string, after = '') =>
  `Greetings, {{ recipient }}.\n\n${lead}\n\n${eachWarrant(line)}\n${after && `${after}\n\n`}[See your warrants]({{ site_url }}/me?tab=warrants)`;

const WITHOUT =
  'This does not take away the office or role itself, but the powers that need a warrant do not hold without one. To be put on a new roster, speak to the officer whom you report to.';

export const WarrantMail = {
  toSign: reminder({
    key: 'warrants.to-sign',
    description: 'To those who can sign a roster, when it is sent, and again if a new warrant voids its signatures.',
    subject: 'Please sign the roster {{ roster }}',
    body:
      'Greetings, {{ recipient }}.\n\n' +
      '{% if again %}{{ by }} has added to the roster **{{ roster }}**, so it must be signed again.' +
      '{% else %}{{ by }} asks you to sign the roster **{{ roster }}**.{% endif %}\n\n' +
      '{% for warrant in warrants %}- {{ warrant.holder }}, as {{ warrant.name }}\n{% endfor %}' +
      '{% if more > 0 %}- and {{ more }} more\n{% endif %}\n[Read and sign it]({{ site_url }}{{ path }})',
    sample: {
      roster: 'Spring renewals',
      by: 'Odo the Clerk',
      again: false,
      path: '/warrant-rosters',
      warrants: [{ holder: 'Ysolde of the Fens', name: 'Seneschal at Heronsgate' }],
      more: 0,
    },
  }),
  approved: mailTemplate({
    key: 'warrants.approved',
    description: 'To each holder, when a roster gets its last signature.',
    subject: 'Your warrant is approved',
    body: letter(
      '{{ kingdom }} has warranted you as:',
      ', from {{ warrant.first_day }} through {{ warrant.last_day }}',
    ),
    sample,
  }),
  started: reminder({
    key: 'warrants.started',
    description: 'To the holder, when a warrant that was approved ahead of time starts.',
    subject: 'Your warrant has started',
    body: letter('You are now warranted as:', ', through {{ warrant.last_day }}'),
    sample,
  }),
  ending: reminder({
    key: 'warrants.ending',
    description: 'To the holder, once, before a warrant ends with no other approved or pending to follow it.',
    subject: 'Your warrant ends soon',
    body: letter('To keep its powers, ask for a new warrant as:', ', which ends on {{ warrant.last_day }}'),
    sample,
  }),
  ended: mailTemplate({
    key: 'warrants.ended',
    description: 'To the holder, when a warrant expires or is deactivated and no other follows it.',
    subject: 'Your warrant has ended',
    body: letter(
      'You are no longer warranted as:',
      ', which ended on {{ warrant.last_day }}.{% if warrant.by %} {{ warrant.by }} ended it:{% endif %} {{ warrant.reason }}',
      WITHOUT,
    ),
    sample,
  }),
  endsEarly: mailTemplate({
    key: 'warrants.ends-early',
    description: 'To the holder, when someone ends a warrant from a later day.',
    subject: 'Your warrant will end early',
    body: letter(
      'Your warrant will end early, as:',
      ', with {{ warrant.last_day }} as its last day. {{ warrant.by }} decided so: {{ warrant.reason }}',
      WITHOUT,
    ),
    sample,
  }),
  declined: mailTemplate({
    key: 'warrants.declined',
    description:
      'To the member, when a signer strikes their warrant or declines its roster, or they no longer qualify.',
    subject: 'Your warrant was not approved',
    body: letter(
      'You have not been warranted as:',
      ', from {{ warrant.first_day }}.{% if warrant.by %} {{ warrant.by }} declined it:{% endif %} {{ warrant.reason }}',
      WITHOUT,
    ),
    sample,
  }),
};

export const describeWarrant = ({ name, start_on, expires_on, end_reason }: Warrant, calendar: Calendar, by = '') => ({
  by,
  name,
  first_day: calendar.formatStart(start_on),
  last_day: expires_on ? calendar.formatEnd(expires_on) : 'further notice',
  reason: end_reason ?? '',
});

/** One mail for each holder, however many of the warrants are theirs. */
export async function mailHolders(
  tx: Transaction,
  template: MailTemplate<typeof sample>,
  warrants: Warrant[],
): Promise<void> {
  const held = groupBy(warrants, (warrant) => warrant.member_id);
  const deciders = warrants.flatMap(({ ended_by }) => ended_by ?? []);
  const names = byId(deciders.length ? await tx.findAll(Member, { id: deciders }, { withDeleted: true }) : []);
  for (const member of held.size ? await tx.findAll(Member, { id: [...held.keys()] }) : []) {
    tx.mail(template, member, {
      warrants: held
        .get(member.id)!
        .map((warrant) => describeWarrant(warrant, tx.calendar, names.get(warrant.ended_by ?? 0)?.sca_name)),
    });
  }
}
