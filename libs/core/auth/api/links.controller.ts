import { Body, Controller, Post, Res } from '@nestjs/common';
import type { FastifyReply } from 'fastify';
import { isMinor, type Member } from '@chancery/members/api';
import { Acting, Actor, Database, Flag, Network, Open, Returns, SignedIn, Text } from '@chancery/platform';
import { Accepted, ACCEPTED, AddressInput, NewPasswordInput, Password, TokenInput } from './auth-shapes';
import { MailedTokens } from './mailed-tokens';
import { Recovery } from './recovery';
import { Registration, RegistrationInput } from './registration';
import { SignInCookie } from './sign-in-cookie';

class NewAddressInput extends AddressInput {
  @Password() current_password!: string;
}

class PasswordChosen extends AddressInput {
  @Flag({ description: 'A minor cannot sign in until their guardian consents.' }) needs_consent!: boolean;
}

class ConsentRequest {
  @Text() sca_name!: string;
}

/** Everything that goes by a mailed link. Opening a link changes nothing; its page posts here. */
@Controller('auth')
export class LinksController {
  constructor(
    private readonly db: Database,
    private readonly registration: Registration,
    private readonly recovery: Recovery,
    private readonly tokens: MailedTokens,
    private readonly cookie: SignInCookie,
  ) {}

  @Post('register')
  @Open()
  @Returns(Accepted, 'Register, and be mailed a link to confirm the address')
  async register(@Acting() visitor: Actor, @Network() network: string, @Body() input: RegistrationInput) {
    await this.registration.register(visitor, network, input);
    return ACCEPTED;
  }

  @Post('verify-email')
  @Open()
  @Returns(PasswordChosen, 'Confirm a registration’s address, and choose the password')
  async verify(
    @Acting() visitor: Actor,
    @Body() input: NewPasswordInput,
    @Res({ passthrough: true }) reply: FastifyReply,
  ) {
    return this.chosen(visitor, await this.registration.verify(input.token, input.password), reply);
  }

  @Post('consent/preview')
  @Open()
  @Returns(ConsentRequest, 'Ask whom a consent link is for')
  async previewConsent(@Acting() visitor: Actor, @Body() input: TokenInput): Promise<ConsentRequest> {
    return {
      sca_name: (await this.tokens.peek(this.db, 'consent', input.token, visitor.calendar.now)).member.sca_name,
    };
  }

  @Post('consent')
  @Open()
  @Returns(ConsentRequest, 'Give a guardian’s consent')
  async consent(@Body() input: TokenInput): Promise<ConsentRequest> {
    return { sca_name: (await this.registration.consent(input.token)).sca_name };
  }

  @Post('forgot-password')
  @Open()
  @Returns(Accepted, 'Ask for a link to reset a password')
  async forgot(@Acting() visitor: Actor, @Network() network: string, @Body() input: AddressInput) {
    await this.recovery.askForReset(visitor, network, input.email_address);
    return ACCEPTED;
  }

  @Post('reset-password')
  @Open()
  @Returns(PasswordChosen, 'Choose a new password, which ends every sign-in')
  async reset(
    @Acting() visitor: Actor,
    @Body() input: NewPasswordInput,
    @Res({ passthrough: true }) reply: FastifyReply,
  ) {
    return this.chosen(visitor, await this.recovery.reset(input.token, input.password), reply);
  }

  @Post('change-email')
  @SignedIn()
  @Returns(Accepted, 'Ask to change one’s own address')
  async changeAddress(@Acting() actor: Actor, @Body() input: NewAddressInput) {
    await this.recovery.askForNewAddress(actor, input.email_address, input.current_password);
    return ACCEPTED;
  }

  @Post('confirm-email')
  @Open()
  @Returns(AddressInput, 'Confirm a new address')
  async confirmAddress(@Body() input: TokenInput): Promise<AddressInput> {
    return { email_address: (await this.recovery.confirmNewAddress(input.token)).email_address! };
  }

  private async chosen({ calendar }: Actor, member: Member, reply: FastifyReply): Promise<PasswordChosen> {
    await this.cookie.markDevice(reply, member.email_address!);
    return {
      email_address: member.email_address!,
      needs_consent: isMinor(member, calendar) && !member.guardian_consented_at,
    };
  }
}
