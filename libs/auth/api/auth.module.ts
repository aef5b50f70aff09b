import { Domain } from '@chancery/platform';
import { Administrators } from './administrators';
import { createAuth } from './auth-migration';
import { AuthController } from './auth.controller';
import { JwtAuthenticator } from './jwt-authenticator';
import { Passwords } from './passwords';
import { SetUp } from './set-up';
import { SetUpController } from './set-up.controller';
import { Credential, SignIn } from './sign-in';
import { SignInCookie } from './sign-in-cookie';
import { SignIns } from './sign-ins';

@Domain({
  name: 'Accounts',
  description: 'Signing in, passwords and first-run set-up.',
  controllers: [AuthController, SetUpController],
  providers: [Passwords, SignIns, SignInCookie, JwtAuthenticator, Administrators, SetUp],
  entities: [SignIn, Credential],
  migrations: [createAuth],
})
export class AuthModule {}
