import { IANAZone } from 'luxon';
import { setting } from './setting-definition';

export const KINGDOM_NAME = setting.text('KMP.KingdomName', 'Our Kingdom', 'The name on every page and mail.', {
  check: (name) => (name.trim() && name.length <= 100 ? undefined : 'must be 1 to 100 characters'),
});

export const TIME_ZONE = setting.text(
  'KMP.DefaultTimezone',
  'America/Chicago',
  'The zone in which days begin and end.',
  {
    // A change moves the start and end of every grant and warrant by some hours.
    security: true,
    check: (zone) => (IANAZone.isValidZone(zone) ? undefined : 'must be a zone name such as America/Chicago'),
  },
);

const addressFault = (address: string) =>
  /^[^\s@<>,;"]+@[^\s@<>,;"]+$/.test(address) ? undefined : 'must be an e-mail address';

export const MAIL_FROM = setting.text('Email.SystemEmailFromAddress', 'chancery@localhost', 'The sender of all mail.', {
  check: addressFault,
});

export const MAIL_REPLY_TO = setting.text(
  'Email.ReplyToAddress',
  '',
  'Where replies to mail go. If it is empty, they go to the sender.',
  { check: (address) => (address ? addressFault(address) : undefined) },
);
