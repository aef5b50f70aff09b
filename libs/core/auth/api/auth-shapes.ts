import { Email, Flag, Text } from '@chancery/platform';

export const Password = (optional = false) => Text({ most: 1000, verbatim: true, optional });

export class TokenInput {
  @Text({ description: 'From the link in the mail.' }) token!: string;
}

export class NewPasswordInput extends TokenInput {
  @Password() password!: string;
}

export class AddressInput {
  @Email() email_address!: string;
}

/** Says nothing of whether the address has an account. */
export class Accepted {
  @Flag() accepted!: boolean;
}
export const ACCEPTED: Accepted = { accepted: true };
