import { Body, Controller, Delete, Get, Param, Post } from '@nestjs/common';
import { Member, MemberAbilities, memberInPath } from '@chancery/members/api';
import {
  Acting,
  Actor,
  Database,
  Flag,
  forbidden,
  Int,
  Needs,
  Returns,
  ReturnsNothing,
  Settings,
  SignedIn,
  Text,
} from '@chancery/platform';
import { Password } from '../auth-shapes';
import { Passwords } from '../passwords';
import { holdsGuardedPermission, REQUIRE_SECOND_FACTOR } from './second-factor-rule';
import { SecondFactors } from './second-factors';

class CurrentPassword {
  @Password() current_password!: string;
}

class CodeInput {
  @Text({ most: 40 }) code!: string;
}

class SecondFactorState {
  @Flag() enabled!: boolean;
  @Flag({ description: 'Some of the member’s permissions need it.' }) required!: boolean;
  @Int() recovery_codes_left!: number;
}

class SecondFactorSecret {
  @Text() secret!: string;
  @Text() uri!: string;
  @Text({ description: 'A PNG, as a data URL.' }) qr_code!: string;
}

class RecoveryCodes {
  @Text({ list: true, description: 'Shown this once.' }) recovery_codes!: string[];
}

@Controller()
export class SecondFactorController {
  constructor(
    private readonly db: Database,

    private readonly settings: Settings,
    private readonly factors: SecondFactors,
    private readonly passwords: Passwords,
  ) {}

  @Get('auth/second-factor')
  @SignedIn()
  @Returns(SecondFactorState, 'Read the state of one’s second factor')
  async state(@Acting() actor: Actor): Promise<SecondFactorState> {
    const factor = await this.factors.of(actor.requireMember('have a second factor'));
    const required = this.settings.get(REQUIRE_SECOND_FACTOR) && holdsGuardedPermission(actor);
    return { enabled: Boolean(factor), required, recovery_codes_left: factor?.recovery_hashes.length ?? 0 };
  }

  @Post('auth/second-factor')
  @SignedIn()
  @Returns(SecondFactorSecret, 'Begin to set up a second factor')
  async begin(@Acting() actor: Actor, @Body() input: CurrentPassword) {
    return this.factors.begin(await this.passwords.confirmOwner(actor, input.current_password));
  }

  @Post('auth/second-factor/confirm')
  @SignedIn()
  @Returns(RecoveryCodes, 'Turn the second factor on with a first code')
  async confirm(@Acting() actor: Actor, @Body() input: CodeInput) {
    const member = await this.db.find(Member, { id: actor.requireMember('have a second factor') });
    return { recovery_codes: await this.factors.confirm(actor, member!, input.code) };
  }

  @Post('auth/second-factor/recovery-codes')
  @SignedIn()
  @Returns(RecoveryCodes, 'Replace one’s recovery codes')
  async renew(@Acting() actor: Actor, @Body() input: CurrentPassword) {
    return {
      recovery_codes: await this.factors.renewRecoveryCodes(
        actor,
        await this.passwords.confirm(actor, input.current_password),
      ),
    };
  }

  @Post('auth/second-factor/remove')
  @SignedIn()
  @ReturnsNothing('Remove one’s own second factor')
  async removeOwn(@Acting() actor: Actor, @Body() input: CurrentPassword) {
    const member = await this.passwords.confirm(actor, input.current_password);
    await this.db.command(actor, (tx) => this.factors.remove(tx, member));
  }

  @Delete('members/:id/second-factor')
  @Needs(MemberAbilities.edit)
  @ReturnsNothing('Remove the second factor of a member who has lost it')
  async remove(@Acting() actor: Actor, @Param('id') id: string) {
    const member = await memberInPath(this.db, id);
    actor.require(MemberAbilities.edit, member.branch_id);
    if (member.id === actor.memberId) throw forbidden('Remove your own under Account, with your password.');

    await this.db.command(actor, (tx) => this.factors.remove(tx, member));
  }
}
