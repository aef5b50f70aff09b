import { reminder } from '@chancery/members/api';
import { type Calendar, formatDay, mailTemplate } from '@chancery/platform';
import type { Seat } from '../offices/establishment';
import { type Term, termDays } from './term';

const sample = {
  office: 'Seneschal',
  branch: 'Heronsgate',
  first_day: '1 Jan 2027',
  last_day: '31 Dec 2028',
  reason: '',
  needs_warrant: true,
  gives_role: true,
  by: 'Aelis the Clerk',
};
const letter = (text: string) =>
  `Greetings, {{ recipient }}.\n\n${text}\n\n[See your offices]({{ site_url }}/me?tab=offices)`;
const SEAT = '**{{ office }}** at {{ branch }}';

export const TermMail = {
  appointed: mailTemplate({
    key: 'officers.appointed',
    description: 'To a member who is appointed to an office.',
    subject: 'You are appointed {{ office }} at {{ branch }}',
    body: letter(`You are appointed ${SEAT}, from {{ first_day }} through {{ last_day }}.
{% if needs_warrant %}
Your warrant has been requested. The powers that need it begin once it is signed.
{% endif %}`),
    sample,
  }),
  released: mailTemplate({
    key: 'officers.released',
    description: 'To an officer who is released or replaced.',
    subject: 'You are released as {{ office }} at {{ branch }}',
    body: letter(
      `Your last day as ${SEAT} is {{ last_day }}{% if by %}, as {{ by }} has decided{% endif %}. {{ reason }}\n\n{% if gives_role %}The office’s role and its warrants end then too. {% endif %}Please hand its papers on to your successor, or to the officer whom you report to. Thank you for your service.`,
    ),
    sample,
  }),
  restored: mailTemplate({
    key: 'officers.restored',
    description: 'To an officer whose successor is withdrawn before starting.',
    subject: 'You remain {{ office }} at {{ branch }}',
    body: letter(`Your successor has been withdrawn, so you remain ${SEAT} through {{ last_day }}.`),
    sample,
  }),
  ending: reminder({
    key: 'officers.ending',
    description: 'To an officer, once, before their term runs out.',
    subject: 'Your term as {{ office }} at {{ branch }} ends soon',
    body: letter(
      `Your term as ${SEAT} ends on {{ last_day }}. Speak to the officer you report to about another term or a successor.`,
    ),
    sample,
  }),
};

export function describeTerm(term: Term, { office, branch }: Seat, calendar: Calendar, by = ''): typeof sample {
  const days = termDays(term, calendar);
  return {
    office: office.name,
    branch: branch.name,
    first_day: formatDay(days.start_on),
    last_day: days.expires_on ? formatDay(days.expires_on) : 'further notice',
    reason: term.end_reason ?? '',
    needs_warrant: office.requires_warrant,
    gives_role: term.grant_id !== null,
    by,
  };
}
