import { Controller, Post, Query } from '@nestjs/common';
import { Acting, Actor, IgnoresForm, Open, ReturnsNothing, Text } from '@chancery/platform';
import { DigestChoices, UNSUBSCRIBE_PATH } from './digest-choice';

class UnsubscribeQuery {
  @Text({ description: 'From the digest’s List-Unsubscribe header.' }) token!: string;
}

@Controller()
export class UnsubscribeController {
  constructor(private readonly choices: DigestChoices) {}

  @Post(UNSUBSCRIBE_PATH)
  @IgnoresForm()
  @Open()
  @ReturnsNothing('Turn a member’s weekly digest off in one click, as in RFC 8058')
  unsubscribe(@Acting() actor: Actor, @Query() { token }: UnsubscribeQuery): Promise<void> {
    return this.choices.unsubscribe(actor, token);
  }
}
