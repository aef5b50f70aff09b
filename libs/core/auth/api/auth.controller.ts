import { Body, Controller, Delete, Get, Param, Post, Put, Req, Res } from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { Member, MemberDetail, MemberName, memberName, ReadMembers } from '@chancery/members/api';
import {
  Acting,
  Actor,
  Database,
  Domains,
  EndsViewing,
  Flag,
  Instant,
  notFound,
  NULLABLE,
  Open,
  Returns,
  ReturnsNothing,
  SignedIn,
  Text,
} from '@chancery/platform';
import { Password } from './auth-shapes';
import { Passwords } from './passwords';
import { ProvisionalPassword } from './provisional-password';
import { deviceOf, SignInCookie } from './sign-in-cookie';
import { SignIns } from './sign-ins';

class LoginInput {
  @Text() email_address!: string;
  @Password() password!: string;
  @Text({ optional: true, most: 40, description: 'The second factor’s code, or a recovery code.' }) code?: string;
}

class PasswordInput {
  @Password() password!: string;
  @Password(true) current_password?: string;
}

export class SignInDetail {
  @Text() access_token!: string;
  @Instant() expires_at!: Date;
}

class OwnSignIn {
  @Text() id!: string;
  @Instant() created!: Date;
  @Instant() expires_at!: Date;
  @Text(NULLABLE) user_agent!: string | null;
  @Text(NULLABLE) ip_address!: string | null;
  @Flag() current!: boolean;
}

class SignedOut {
  @Flag() signed_out!: boolean;
}

class Me extends MemberDetail {
  @Flag() is_super_user!: boolean;
  @Text({ nullable: true, description: 'The super user who is seeing the app as this member does.' }) viewer!:
    string | null;
  @Flag({ description: 'Someone else set the password, so it carries no power.' }) password_provisional!: boolean;
  @Text({ list: true, description: 'Those held now, anywhere.' }) abilities!: string[];
  @Text({ list: true, description: 'Those held now throughout the kingdom.' }) kingdom_abilities!: string[];
}

@Controller()
export class AuthController {
  constructor(
    private readonly db: Database,
    private readonly signIns: SignIns,
    private readonly passwords: Passwords,
    private readonly cookie: SignInCookie,
    private readonly members: ReadMembers,
    private readonly domains: Domains,
    private readonly provisional: ProvisionalPassword,
  ) {}

  @Post('auth/login')
  @Open()
  @Returns(SignInDetail, 'Sign in')
  async login(
    @Acting() visitor: Actor,
    @Body() input: LoginInput,
    @Req() request: FastifyRequest,
    @Res({ passthrough: true }) reply: FastifyReply,
  ) {
    const device = { ...deviceOf(request), known: await this.cookie.isMarked(request, input.email_address) };
    const signIn = this.cookie.set(reply, await this.signIns.withPassword(visitor, input, device));
    await this.cookie.markDevice(reply, input.email_address);
    return signIn;
  }

  @Post('auth/logout')
  @SignedIn()
  @EndsViewing()
  @Returns(SignedOut, 'Sign out, which revokes the token')
  async logout(@Acting() actor: Actor, @Res({ passthrough: true }) reply: FastifyReply): Promise<SignedOut> {
    await this.signIns.end(actor);
    this.cookie.clear(reply);
    return { signed_out: true };
  }

  @Get('auth/sign-ins')
  @SignedIn()
  @Returns([OwnSignIn], 'List one’s own sign-ins')
  listSignIns(@Acting() actor: Actor) {
    return this.signIns.of(actor, actor.requireMember('list sign-ins'));
  }

  @Delete('auth/sign-ins')
  @SignedIn()
  @ReturnsNothing('Sign out everywhere')
  async endAll(@Acting() actor: Actor, @Res({ passthrough: true }) reply: FastifyReply) {
    await this.signIns.revoke(actor);
    this.cookie.clear(reply);
  }

  @Delete('auth/sign-ins/:id')
  @SignedIn()
  @ReturnsNothing('End one sign-in')
  async endOne(@Acting() actor: Actor, @Param('id') id: string) {
    if (!(await this.signIns.revoke(actor, id))) throw notFound('Sign-in');
  }

  @Get('auth/me')
  @SignedIn()
  @Returns(Me, 'Read the signed-in member')
  async me(@Acting() actor: Actor): Promise<Me> {
    const member = await this.db.find(Member, { id: actor.requireMember('ask who is signed in') });
    return {
      ...(await this.members.present(actor, member!)),
      is_super_user: actor.isSuperUser,
      viewer: actor.viewer ?? null,
      kingdom_abilities: this.domains.abilities.filter((ability) => actor.can(ability, null)).map(({ name }) => name),
      password_provisional: await this.provisional.isHeldBy(actor),
      abilities: this.domains.abilities.filter((ability) => actor.can(ability)).map(({ name }) => name),
    };
  }

  @Put('members/:id/password')
  @SignedIn()
  @Returns(
    MemberName,
    'Set a password, and end the member’s other sign-ins. Another’s is provisional, unless a super user sets it',
  )
  async setPassword(@Acting() actor: Actor, @Param('id') id: string, @Body() input: PasswordInput) {
    return memberName(await this.passwords.change(actor, id, input.password, input.current_password));
  }
}
