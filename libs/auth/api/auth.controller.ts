import { Body, Controller, Get, Param, Post, Put, Req, Res } from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { Member, MemberDetail, MemberName, memberName, ReadMembers } from '@chancery/members/api';
import { Acting, Actor, Database, Domains, Flag, Instant, Open, Returns, SignedIn, Text } from '@chancery/platform';
import { Passwords } from './passwords';
import { deviceOf, SignInCookie } from './sign-in-cookie';
import { SignIns } from './sign-ins';

export const Password = (optional = false) => Text({ most: 1000, verbatim: true, optional });

class LoginInput {
  @Text() email_address!: string;
  @Password() password!: string;
}

class PasswordInput {
  @Password() password!: string;
  @Password(true) current_password?: string;
}

export class SignInDetail {
  @Text() access_token!: string;
  @Instant() expires_at!: Date;
}

class SignedOut {
  @Flag() signed_out!: boolean;
}

class Me extends MemberDetail {
  @Flag() is_super_user!: boolean;
  @Text({ list: true, description: 'Those held now, anywhere.' }) abilities!: string[];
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
    return this.cookie.set(
      reply,
      await this.signIns.withPassword(visitor, input.email_address, input.password, deviceOf(request)),
    );
  }

  @Post('auth/logout')
  @SignedIn()
  @Returns(SignedOut, 'Sign out, which revokes the token')
  async logout(@Acting() actor: Actor, @Res({ passthrough: true }) reply: FastifyReply): Promise<SignedOut> {
    await this.signIns.end(actor);
    this.cookie.clear(reply);
    return { signed_out: true };
  }

  @Get('auth/me')
  @SignedIn()
  @Returns(Me, 'Read the signed-in member')
  async me(@Acting() actor: Actor): Promise<Me> {
    const member = await this.db.find(Member, { id: actor.requireMember('ask who is signed in') });
    return {
      ...(await this.members.present(actor, member!)),
      is_super_user: actor.isSuperUser,
      abilities: this.domains.abilities.filter((ability) => actor.can(ability)).map(({ name }) => name),
    };
  }

  @Put('members/:id/password')
  @SignedIn()
  @Returns(MemberName, 'Set a password, and end the member’s other sign-ins')
  async setPassword(@Acting() actor: Actor, @Param('id') id: string, @Body() input: PasswordInput) {
    return memberName(await this.passwords.change(actor, id, input.password, input.current_password));
  }
}
