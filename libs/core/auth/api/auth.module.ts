import { Domain, Sections } from '@chancery/platform';
import { AccountAdditions } from './account-additions';
import { AccountMail } from './account-mail';
import { AccountRecords } from './account-records';
import { ACCOUNTS_GUIDE } from './accounts-guide';
import { Administrators } from './administrators';
import { addProvisionalPasswords, addViewing, createAuth, outdateOneAccount, voidConsentLinks } from './auth-migration';
import { AuthController } from './auth.controller';
import { CredentialRule } from './credential-rule';
import { Invitations, INVITATIONS_PER_MINUTE } from './invitations';
import { InvitationsController, InviteMany } from './invitations.controller';
import { JwtAuthenticator } from './jwt-authenticator';
import { LinksController } from './links.controller';
import { MailedToken, MailedTokens } from './mailed-tokens';
import { Passwords } from './passwords';
import { ProvisionalPassword } from './provisional-password';
import { Recovery } from './recovery';
import { PendingRegistration, Registration, REGISTRATION_HOURS, REGISTRATION_OPEN } from './registration';
import { REQUIRE_SECOND_FACTOR, SecondFactorRule } from './second-factor/second-factor-rule';
import { SecondFactorController } from './second-factor/second-factor.controller';
import { SecondFactor, SecondFactors } from './second-factor/second-factors';
import { SetUp } from './set-up';
import { SetUpController } from './set-up.controller';
import { Credential, SignIn } from './sign-in';
import { SignInCookie } from './sign-in-cookie';
import { SignInThrottle } from './sign-in-throttle';
import { SignIns } from './sign-ins';
import { ViewAsController } from './view-as.controller';

@Domain({
  name: 'Accounts',
  description: 'Registering, signing in, passwords, second factors and first-run set-up.',
  controllers: [
    InvitationsController,
    AuthController,
    SetUpController,
    LinksController,
    SecondFactorController,
    ViewAsController,
  ],
  providers: [
    InviteMany,
    Invitations,
    AccountRecords,
    Passwords,
    SignIns,
    SignInCookie,
    JwtAuthenticator,
    Administrators,
    SetUp,
    SignInThrottle,
    MailedTokens,
    Registration,
    Recovery,
    SecondFactors,
    SecondFactorRule,
    ProvisionalPassword,
    CredentialRule,
    AccountAdditions,
  ],
  entities: [SignIn, Credential, MailedToken, PendingRegistration, SecondFactor],
  migrations: [createAuth, addProvisionalPasswords, addViewing, voidConsentLinks, outdateOneAccount],
  settings: [INVITATIONS_PER_MINUTE, REGISTRATION_OPEN, REGISTRATION_HOURS, REQUIRE_SECOND_FACTOR],
  mail: Object.values(AccountMail),
  redirects: {
    '/members/login': '/sign-in',
    '/members/register': '/register',
    '/members/forgot-password': '/forgot-password',
    // KMP's links do not work here, so their owners ask for a new one.
    '/members/reset-password': '/forgot-password',
  },
  navigation: [
    {
      label: 'Account',
      path: '/account',
      place: Sections.me,
      keywords: 'password e-mail email second factor sign-ins security',
      order: 3,
      icon: 'account',
      access: 'signed-in',
    },
  ],
  ...ACCOUNTS_GUIDE,
})
export class AuthModule {}
