import { Controller, Delete, Get, Post } from '@nestjs/common';
import {
  Acting,
  Actor,
  Config,
  Creates,
  Database,
  hashToken,
  Instant,
  newToken,
  NULLABLE,
  Returns,
  ReturnsNothing,
  SignedIn,
  Text,
  type Transaction,
} from '@chancery/platform';
import { OwnFeed } from '../gathering';
import { OWN_FEED_PATH } from '../gathering-links';

class OwnFeedState {
  @Instant({ ...NULLABLE, description: 'When the address in use was made, if there is one.' }) created!: Date | null;
}

class OwnFeedAddress {
  @Text({ description: 'It is shown only this once.' }) url!: string;
}

const DEED = 'have a private feed';

@Controller('gathering-feed')
export class OwnFeedController {
  constructor(
    private readonly db: Database,
    private readonly config: Config,
  ) {}

  @Get()
  @SignedIn()
  @Returns(OwnFeedState, 'Say whether one has a private feed of one’s RSVPs')
  async read(@Acting() actor: Actor): Promise<OwnFeedState> {
    return { created: (await this.db.find(OwnFeed, { member_id: actor.requireMember(DEED) }))?.created ?? null };
  }

  @Post()
  @SignedIn()
  @Creates(OwnFeedAddress, 'Make an address for one’s private feed, and withdraw the last')
  make(@Acting() actor: Actor): Promise<OwnFeedAddress> {
    return this.db.command(actor, async (tx) => {
      const [member_id, token] = [await this.drop(tx), newToken()];
      await tx.insert(OwnFeed, { member_id, token_hash: hashToken(token) }, false);
      return { url: `${this.config.publicUrl}/${OWN_FEED_PATH}/${token}` };
    });
  }

  @Delete()
  @SignedIn()
  @ReturnsNothing('Withdraw the address of one’s private feed')
  async withdraw(@Acting() actor: Actor) {
    await this.db.command(actor, (tx) => this.drop(tx));
  }

  private async drop(tx: Transaction): Promise<number> {
    const member_id = tx.actor.requireMember(DEED);
    await tx.takeTurn(`feed of ${member_id}`);
    await tx.remove(OwnFeed, await tx.findAll(OwnFeed, { member_id }), false);
    return member_id;
  }
}
