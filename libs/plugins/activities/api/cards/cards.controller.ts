import { Body, Controller, Get, Param, Post } from '@nestjs/common';
import { PHOTO_RULES } from '@chancery/members/api';
import {
  Acting,
  Actor,
  type Limit,
  Needs,
  Network,
  Open,
  Returns,
  ReturnsFile,
  SignedIn,
  Throttle,
} from '@chancery/platform';
import { ActivityAbilities } from '../activity-settings';
import { CardKeys } from './card-keys';
import { Card, CardCheckInput, CardTrust, LiveCard, RotationInput } from './card-shapes';
import { Cards } from './cards';

// Generous, since all the marshals at an event may share one address.
const CHECKS: Limit = { name: 'card checks', most: 300, minutes: 1 };

@Controller('activities')
export class CardsController {
  constructor(
    private readonly cards: Cards,
    private readonly keys: CardKeys,
    private readonly throttle: Throttle,
  ) {}

  @Get('cards/:id')
  @SignedIn()
  @Returns(Card, 'Read a member’s authorization card, with its signed code')
  card(@Acting() actor: Actor, @Param('id') memberId: string) {
    return this.cards.of(actor, memberId);
  }

  @Get('cards/:id/photo')
  @SignedIn()
  @ReturnsFile([...PHOTO_RULES.types], 'Read the photo on a member’s authorization card')
  photo(@Acting() actor: Actor, @Param('id') memberId: string) {
    return this.cards.photo(actor, memberId);
  }

  @Post('card-check')
  @Open()
  @Returns(LiveCard, 'Get the live answer for a scanned card')
  async check(@Acting() actor: Actor, @Network() network: string, @Body() { code }: CardCheckInput) {
    await this.throttle.take(CHECKS, network);
    return this.cards.check(actor, code);
  }

  @Get('card-trust')
  @Open()
  @Returns(CardTrust, 'Read the public keys and the revocation list, for checking cards offline')
  async trust(@Acting() actor: Actor, @Network() network: string) {
    await this.throttle.take(CHECKS, network);
    return this.cards.trust(actor);
  }

  @Post('card-keys/rotate')
  @Needs(ActivityAbilities.manage)
  @Returns(CardTrust, 'Sign new cards with a new key')
  async rotate(@Acting() actor: Actor, @Body() input: RotationInput) {
    await this.keys.rotate(actor, input.distrust_old_keys ?? false);
    return this.cards.trust(actor);
  }
}
