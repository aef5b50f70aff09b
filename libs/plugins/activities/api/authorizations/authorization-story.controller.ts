import { Controller, Get, Param } from '@nestjs/common';
import { type Deed, Stories, StoryLine } from '@chancery/members/api';
import { Acting, type Actor, Database, Returns, SignedIn } from '@chancery/platform';
import { Approval, Authorization } from './authorization';
import { ReadAuthorizations } from './read-authorizations';

const ANSWERS: Record<string, string> = { Approved: 'approved', Denied: 'denied', Forwarded: 'passed on' };

@Controller('activities/authorizations')
export class AuthorizationStoryController {
  constructor(
    private readonly db: Database,
    private readonly stories: Stories,
    private readonly authorizations: ReadAuthorizations,
  ) {}

  @Get(':id/story')
  @SignedIn()
  @Returns([StoryLine], 'Read who asked for an authorization, who answered, and who revoked it')
  async story(@Acting() actor: Actor, @Param('id') public_id: string) {
    const { status } = await this.authorizations.detail(actor, public_id);
    const authorization = (await this.db.find(Authorization, { public_id }))!;
    const { id, decision, ended_as, ended_at, ended_by: by, end_reason: reason, lapses_at } = authorization;
    const [asked, ...endings] = await this.stories.deedsOf(
      actor,
      Authorization,
      authorization,
      'requested',
      ended_as?.toLowerCase(),
    );
    const answers = (await this.db.findAll(Approval, { authorization_id: id })).flatMap(
      ({ answer, responded_on: at, approver_id, modified_by, notes }): Deed[] =>
        answer && at && answer in ANSWERS
          ? [{ at, deed: ANSWERS[answer]!, by: (answer === 'Forwarded' && modified_by) || approver_id, reason: notes }]
          : [],
    );
    const closing: Deed[] = [];
    if (decision === 'Retracted' || (decision === 'Denied' && !answers.some(({ deed }) => deed === 'denied')))
      closing.push({ at: ended_at ?? authorization.modified, deed: decision.toLowerCase(), by, reason });
    if (decision !== 'Approved' && status === 'Expired')
      closing.push({ at: lapses_at, deed: 'lapsed', by: null, detail: 'It was not answered in time.' });
    return this.stories.tell([asked!, ...answers, ...endings, ...closing]);
  }
}
