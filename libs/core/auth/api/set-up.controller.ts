import { Body, Controller, Get, Post, Req, Res } from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { Member, personaEmail, PERSONAS } from '@chancery/members/api';
import {
  Acting,
  Actor,
  Database,
  Email,
  Flag,
  Nested,
  notFound,
  OneOf,
  Open,
  OPTIONAL,
  raise,
  Returns,
  Settings,
  Text,
} from '@chancery/platform';
import { Password } from './auth-shapes';
import { SignInDetail } from './auth.controller';
import { REGISTRATION_OPEN } from './registration';
import { SetUp } from './set-up';
import { deviceOf, SignInCookie } from './sign-in-cookie';
import { SignIns } from './sign-ins';

class SetUpInput {
  @Text({ description: 'From the link that the server prints.' }) token!: string;
  @Text() sca_name!: string;
  @Email() email_address!: string;
  @Password() password!: string;
  @Text(OPTIONAL) kingdom_name?: string;
  @Text(OPTIONAL) time_zone?: string;
  @Flag(OPTIONAL) sample_kingdom?: boolean;
}

class PersonaInput {
  @OneOf(Object.keys(PERSONAS)) persona!: string;
}

class PersonaDetail extends PersonaInput {
  @Text() sca_name!: string;
  @Text() about!: string;
}

class SignInOptions {
  @Flag() signed_in!: boolean;
  @Flag() needs_set_up!: boolean;
  @Flag() registration_open!: boolean;
  @Nested(() => PersonaDetail, { list: true, description: 'Empty outside the demo.' }) personas!: PersonaDetail[];
}

@Controller('auth')
export class SetUpController {
  constructor(
    private readonly db: Database,
    private readonly setUp: SetUp,
    private readonly signIns: SignIns,
    private readonly cookie: SignInCookie,
    private readonly settings: Settings,
  ) {}

  @Get('options')
  @Open()
  @Returns(SignInOptions, 'Ask whether one is signed in, and how one can')
  async options(@Acting() actor: Actor): Promise<SignInOptions> {
    const signed_in = actor.kind === 'member';
    const personas = (await this.setUp.isDemo()) ? Object.entries(PERSONAS) : [];
    return {
      signed_in,
      registration_open: this.settings.get(REGISTRATION_OPEN),
      needs_set_up: !signed_in && (await this.setUp.isNeeded()),
      personas: personas.map(([persona, { sca_name, about }]) => ({ persona, sca_name, about })),
    };
  }

  @Post('setup')
  @Open()
  @Returns(SignInDetail, 'Make the first administrator, with the one-time token')
  async complete(
    @Acting() visitor: Actor,
    @Body() input: SetUpInput,
    @Req() request: FastifyRequest,
    @Res({ passthrough: true }) reply: FastifyReply,
  ) {
    return this.cookie.set(
      reply,
      await this.signIns.start(visitor, await this.setUp.complete(input), deviceOf(request)),
    );
  }

  @Post('demo-login')
  @Open()
  @Returns(SignInDetail, 'Sign in as a persona. Only the demo has this')
  async demoLogin(
    @Acting() visitor: Actor,
    @Body() input: PersonaInput,
    @Req() request: FastifyRequest,
    @Res({ passthrough: true }) reply: FastifyReply,
  ) {
    if (!(await this.setUp.isDemo())) throw notFound('Route');
    const member =
      (await this.db.find(Member, { email_address: personaEmail(input.persona) })) ?? raise(notFound('Persona'));
    return this.cookie.set(reply, await this.signIns.start(visitor, member, deviceOf(request)));
  }
}
