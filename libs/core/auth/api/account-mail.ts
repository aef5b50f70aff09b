import type { Member } from '@chancery/members/api';
import { mailTemplate } from '@chancery/platform';

const link = 'https://example.org/link';
const greeting = 'Greetings, {{ recipient }}.\n\n';

export const AccountMail = {
  // The name on a registration is a stranger's text, so mail to an unconfirmed address does not repeat it.
  verify: mailTemplate({
    key: 'accounts.verify-address',
    description: 'To someone who has registered, with the link that confirms their address.',
    subject: 'Confirm your address with {{ kingdom }}',
    body: 'To finish registering with {{ kingdom }}, [choose your password]({{ link }})\n\n{% if guardian %}The registration says that you are under 18, and that {{ guardian }} is your guardian, who may act for you. If that is wrong, register again instead.\n\n{% endif %}The link works once, for {{ hours }} hours. If you did not register, ignore this mail and the registration will lapse.',
    carriesToken: true,
    sample: { link, hours: 48, guardian: null as string | null },
  }),
  alreadyKnown: mailTemplate({
    key: 'accounts.already-known',
    description: 'To a member, when someone gives their address for another account.',
    subject: 'You already have an account with {{ kingdom }}',
    body: `${greeting}Someone, perhaps you, gave this address for another account. Nothing has changed. If you cannot sign in, [reset your password]({{ site_url }}/forgot-password)`,
    sample: {},
  }),
  closed: mailTemplate({
    key: 'accounts.closed',
    description: 'To a deleted or inactive member, when their address is used to register or to ask for a reset.',
    subject: 'Your account with {{ kingdom }} is closed',
    body: `${greeting}Someone, perhaps you, tried to register or to reset a password with this address. Its account is closed, so neither can work. An officer of your branch can restore it, with all its history.\n\n[Find your branch]({{ site_url }}/branches)`,
    sample: {},
  }),
  consent: mailTemplate({
    key: 'accounts.guardian-consent',
    description: 'To the guardian whom a minor named when registering.',
    subject: 'A minor asks for your consent to join {{ kingdom }}',
    body: '{{ minor }} has registered with {{ kingdom }}, and named you as their parent or guardian. They cannot sign in until you [give your consent]({{ link }})\n\nIf you do not know them, ignore this mail.',
    carriesToken: true,
    sample: { link, minor: 'Odo the Younger' },
  }),
  reset: mailTemplate({
    key: 'accounts.reset-password',
    description: 'To a member who has forgotten their password, or never had one.',
    subject: 'Reset your password for {{ kingdom }}',
    body: `${greeting}[Choose a new password]({{ link }})\n\nThe link works once, for an hour. If you did not ask for it, ignore this mail.`,
    carriesToken: true,
    sample: { link },
  }),
  invitation: mailTemplate({
    key: 'accounts.invitation',
    description: 'To a member who is sent a link to choose their own password.',
    subject: 'Choose your password for {{ kingdom }}',
    body: `${greeting}{{ by }} has sent you this link, so that you can sign in to your record with {{ kingdom }}.\n\n[Choose your password]({{ link }})\n\nThe link works once, for {{ days }} days.`,
    carriesToken: true,
    sample: { link, by: 'Aelis the Clerk', days: 7 },
  }),
  changedByAnother: mailTemplate({
    key: 'accounts.changed-by-another',
    description: 'To a member, when someone else sets their password or address, or removes their second factor.',
    subject: 'Your {{ what }} with {{ kingdom }} was changed',
    body: `${greeting}{{ by }} has {% if what == 'second factor' %}removed{% else %}changed{% endif %} the {{ what }} of your account{% if address %}. It now uses {{ address }}{% endif %}.\n\n{% if what == 'password' %}To choose one that only you know, [ask for a link]({{ site_url }}/forgot-password)\n\n{% endif %}If you did not expect this, tell another officer at once.`,
    sample: { by: 'Aelis the Clerk', what: 'password', address: null as string | null },
  }),
  confirmAddress: mailTemplate({
    key: 'accounts.confirm-new-address',
    description: 'To the address that a member wants to change to.',
    subject: 'Confirm your new address with {{ kingdom }}',
    body: 'To sign in with this address from now on, [confirm it]({{ link }})\n\nThe link works once, for a day. If you did not ask for it, ignore this mail.',
    carriesToken: true,
    sample: { link },
  }),
  addressChanged: mailTemplate({
    key: 'accounts.address-changed',
    description: 'To a member’s old address, once it has been replaced.',
    subject: 'Your address with {{ kingdom }} has changed',
    body: `${greeting}Your account now uses {{ address }}. If you did not make this change, tell an officer at once.`,
    sample: { address: 'new@example.org' },
  }),
};

/** No reset link opens such an account. */
export const isClosed = ({ account_status }: Member): boolean => ['inactive', 'deleted'].includes(account_status);

/** What the owner of an address is told when it is given for another account: the way back into their own. */
export const wayBackFor = (member: Member) => (isClosed(member) ? AccountMail.closed : AccountMail.alreadyKnown);
