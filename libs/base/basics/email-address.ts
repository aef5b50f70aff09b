import { isEmail } from 'class-validator';

export const isEmailAddress = (value: unknown): value is string =>
  isEmail(value, { require_tld: false, blacklisted_chars: '"\\r\\n' });
