import { Controller, Get } from '@nestjs/common';
import { Stories, StoryLine } from '@chancery/members/api';
import { Acting, type Actor, Database, IntId, Returns, SignedIn } from '@chancery/platform';
import { ReadTerms } from './read-terms';
import { Term } from './term';

@Controller('officers/roster')
export class TermStoryController {
  constructor(
    private readonly db: Database,
    private readonly stories: Stories,
    private readonly terms: ReadTerms,
  ) {}

  @Get(':id/story')
  @SignedIn()
  @Returns([StoryLine], 'Read who appointed an officer, and who released or replaced them')
  async story(@Acting() actor: Actor, @IntId('Officer record') id: number) {
    await this.terms.detail(actor, id);
    const term = (await this.db.find(Term, { id }))!;
    return this.stories.tell(
      await this.stories.deedsOf(actor, Term, term, 'appointed', term.ended_as?.toLowerCase() ?? 'shortened'),
    );
  }
}
