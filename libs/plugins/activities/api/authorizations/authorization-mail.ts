import { guardianOf, isInGoodStanding, Member, reminder } from '@chancery/members/api';
import { type MailOptions, mailTemplate, type MailTemplate, type Transaction } from '@chancery/platform';

const about = { member: 'Æðelred the Younger', activity: 'Armoured Combat' };
const asking = { ...about, token: 'example' };
const decision = { by: 'Bjørn Ironside', last_day: null as string | null, role: 'Field Marshal' as string | null };
const news = { ...about, ...decision, member_id: 'Abcd2345', news: '' };

const RESPOND = '{{ site_url }}/activities/respond?token={{ token }}';
const question = (lead: string) =>
  `Greetings, {{ recipient }}.\n\n${lead} **{{ member }}** asks to be authorized for **{{ activity }}**.\n\n[Approve](${RESPOND}&decision=approve)\n\n[Deny](${RESPOND}&decision=deny)\n\nYou will be asked to sign in and confirm.`;
const update = (key: string, description: string, subject: string, text: string, example: string, after = '') =>
  mailTemplate({
    key: `activities.${key}`,
    description,
    subject,
    body: `Greetings, {{ recipient }}.\n\n${text} {{ news }}${after}\n\n[See the authorizations]({{ site_url }}/members/{{ member_id }}?tab=authorizations)`,
    sample: { ...news, news: example },
  });
const THEIRS = '{{ member }}’s authorization for **{{ activity }}**';
const REQUEST = '{{ member }}’s request for **{{ activity }}**';

export const AuthorizationMail = {
  asked: mailTemplate({
    key: 'activities.asked',
    description: 'To an approver who is asked to answer a request.',
    subject: '{{ member }} asks for {{ activity }}',
    body: question('A request waits for you:'),
    carriesToken: true,
    sample: asking,
  }),
  overdue: reminder({
    key: 'activities.overdue',
    description: 'To an approver, once, when they have left a request unanswered.',
    subject: 'Reminder: {{ member }} asks for {{ activity }}',
    body: question('This request still waits for you:'),
    carriesToken: true,
    sample: asking,
  }),
  retracted: mailTemplate({
    key: 'activities.retracted',
    description: 'To the waiting approvers, when a request is retracted.',
    subject: '{{ member }} no longer asks for {{ activity }}',
    body: `Greetings, {{ recipient }}.\n\n${REQUEST} is retracted. You need do nothing.`,
    sample: about,
  }),
  progress: update(
    'progress',
    'To the member and their guardian, when a request moves to another approver.',
    'Your request for {{ activity }} has moved on',
    `${REQUEST} has moved on.`,
    'It is now with Bjørn Ironside.',
  ),
  approved: update(
    'approved',
    'To the member and their guardian, at the last approval.',
    '{{ activity }} is approved',
    `${THEIRS} is approved.`,
    'It runs through 9 Mar 2031.',
  ),
  denied: update(
    'denied',
    'To the member and their guardian, when a request is denied.',
    '{{ activity }} is denied',
    `{{ by }} has denied ${REQUEST}. The reason given:`,
    'More practice is needed.',
    '\n\n{% if role %}The role {{ role }} is therefore not given. {% endif %}Any authorization already held runs on. Speak to {{ by }} about what is wanted, and ask again when ready.',
  ),
  lapsed: update(
    'lapsed',
    'To the member and their guardian, when a request lapses unanswered.',
    'Your request for {{ activity }} has lapsed',
    `${REQUEST} was not answered in time. You can ask again.`,
    '',
  ),
  revoked: update(
    'revoked',
    'To the member and their guardian, when an authorization is revoked.',
    '{{ activity }} is revoked',
    `{{ by }} has revoked ${THEIRS}{% if last_day %}. Its last day is **{{ last_day }}**{% else %}, with effect from now{% endif %}. The reason given:`,
    'Unsafe conduct.',
    '\n\n{% if role %}The role {{ role }} ends with it. {% endif %}It cannot be renewed. To take part after that, speak to {{ by }}, and then ask for a new authorization.',
  ),
  ending: reminder(
    update(
      'ending',
      'To the member and their guardian, once, before an authorization ends.',
      '{{ activity }} ends soon',
      `${THEIRS} is due for renewal.`,
      'It ends on 9 Mar 2031.',
    ),
  ),
};

/** Writes to the member, and to a minor's guardian who may act for them. */
export async function tellMember(
  tx: Transaction,
  template: MailTemplate<typeof news>,
  member: Member,
  activity: string,
  text = '',
  { once, ...decided }: MailOptions<object> & Partial<Omit<typeof decision, 'by'>> = {},
) {
  const guardianId = guardianOf(member, tx.calendar);
  const guardian = guardianId === null ? undefined : await tx.find(Member, { id: guardianId });
  if (member.deleted) return;
  for (const to of guardian && isInGoodStanding(guardian, tx.calendar) ? [member, guardian] : [member]) {
    tx.mail(
      template,
      to,
      {
        member: member.sca_name,
        member_id: member.public_id,
        activity,
        news: text,
        by: tx.actor.name,
        last_day: decided.last_day ?? null,
        role: decided.role ?? null,
      },
      { once: once && `${once} to ${to.id}` },
    );
  }
}
