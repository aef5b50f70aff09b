import { mailTemplate } from '@chancery/platform';

const letter = (text: string) => `Greetings, {{ recipient }}.\n\n${text}\n\n[Your record]({{ site_url }}/me)`;

export const MemberMail = {
  approved: mailTemplate({
    key: 'members.approved',
    description: 'To a member, when an officer approves their registration or verifies their card.',
    subject: 'Your record with {{ kingdom }} is approved',
    body: letter(
      'An officer has approved your record.{% if last_day %} Your membership is verified through **{{ last_day }}**.{% endif %}',
    ),
    sample: { last_day: '30 Jun 2028' as string | null },
  }),
  rejected: mailTemplate({
    key: 'members.rejected',
    description: 'To a member, when an officer cannot verify their registration or card.',
    subject: 'Your record with {{ kingdom }} could not be verified',
    body: letter(
      'An officer could not verify your record: {{ reason }}\n\n{% if deactivated %}The account is deactivated.{% else %}You can send your membership card again.{% endif %}',
    ),
    sample: { reason: 'The card is too blurred to read.', deactivated: false },
  }),
  agedUp: mailTemplate({
    key: 'members.aged-up',
    description: 'To a member who has turned 18.',
    subject: 'Your account with {{ kingdom }} is now your own',
    body: letter(
      'Now that you are 18, no guardian acts for you. An officer will review your record, so please check that it is up to date.',
    ),
    sample: {},
  }),
  statusChanged: mailTemplate({
    key: 'members.status-changed',
    description: 'To a member, when their account is suspended, deactivated, expired, reviewed or made active again.',
    subject: 'Your account with {{ kingdom }} is now {{ status }}',
    body: letter('Your account is now **{{ status }}**. The reason given: {{ reason }}'),
    sample: { status: 'active', reason: 'Reviewed as an adult.' },
  }),
};
