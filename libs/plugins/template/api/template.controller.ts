import { Body, Controller, Post } from '@nestjs/common';
import { BranchTrees } from '@chancery/branches/api';
import { Acting, Actor, Creates, Database, NamedRef, Needs, Text } from '@chancery/platform';
import { TemplateAbilities, TemplateNotice } from './template-notice';

class TemplateNoticeInput {
  @Text() name!: string;
  @Text() branch_id!: string;
}

@Controller('template/notices')
export class TemplateController {
  constructor(
    private readonly db: Database,
    private readonly trees: BranchTrees,
  ) {}

  @Post()
  @Needs(TemplateAbilities.post)
  @Creates(NamedRef, 'Post a notice')
  async post(@Acting() actor: Actor, @Body() { name, branch_id }: TemplateNoticeInput): Promise<NamedRef> {
    const branch = (await this.trees.get()).activeInField(branch_id);
    actor.require(TemplateAbilities.post, branch.id);
    const notice = await this.db.command(actor, (tx) => tx.insert(TemplateNotice, { name, branch_id: branch.id }));
    return { id: notice.public_id, name };
  }
}
