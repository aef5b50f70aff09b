import { IANAZone } from 'luxon';
import { between, setting, Subjects } from './setting-definition';

export const KINGDOM_NAME = setting.text('KMP.KingdomName', 'Our Kingdom', 'The name on every page and mail.', {
  label: 'Kingdom name',
  subject: Subjects.kingdom,
  check: (name) => (name.trim() && name.length <= 100 ? undefined : 'must be 1 to 100 characters'),
});

export const TIME_ZONE = setting.text(
  'KMP.DefaultTimezone',
  'America/Chicago',
  'Days begin and end in this zone. After a change, every term and warrant keeps its days.',
  {
    label: 'Time zone',
    subject: Subjects.kingdom,
    editor: 'zone',
    // A change moves the start and end of every grant and warrant by some hours.
    security: true,
    check: (zone) => (IANAZone.isValidZone(zone) ? undefined : 'must be a zone name such as America/Chicago'),
  },
);

const addressFault = (address: string) =>
  /^[^\s@<>,;"]+@[^\s@<>,;"]+$/.test(address) ? undefined : 'must be an e-mail address';

export const MAIL_FROM = setting.text(
  'Email.SystemEmailFromAddress',
  'chancery@localhost',
  'An address that your mail server lets you send from.',
  { label: 'Mail comes from', subject: Subjects.mail, check: addressFault },
);

export const MAIL_REPLY_TO = setting.text('Email.ReplyToAddress', '', 'If it is empty, replies go to the sender.', {
  label: 'Replies go to',
  subject: Subjects.mail,
  check: (address) => (address ? addressFault(address) : undefined),
});

export const MAIL_KEEP_DAYS = setting.integer('Email.KeepDays', 90, 'After that, it can no longer be read here.', {
  label: 'Days to keep sent mail',
  subject: Subjects.mail,
  check: between(1, 3650),
});
