import { Body, Controller, Delete, Get, Param, Patch, Post, Query } from '@nestjs/common';
import {
  Acting,
  Actor,
  Creates,
  Editable,
  Lists,
  NamedRef,
  Needs,
  PageQuery,
  Returns,
  ReturnsNothing,
} from '@chancery/platform';
import { TemplateAbilities, TemplateNotice } from './template-notice';
import { TemplateNotices } from './template-notices';
import { TemplateNoticeChanges, TemplateNoticeDetail, TemplateNoticeInput } from './template-shapes';

@Controller('template/notices')
@Editable(TemplateNotice)
export class TemplateController {
  constructor(private readonly notices: TemplateNotices) {}

  @Get()
  @Needs(TemplateAbilities.view)
  @Lists(NamedRef, 'List the notices in reach, the newest first')
  list(@Acting() actor: Actor, @Query() query: PageQuery) {
    return this.notices.list(actor, query);
  }

  @Post()
  @Needs(TemplateAbilities.post)
  @Creates(TemplateNoticeDetail, 'Post a notice')
  async post(@Acting() actor: Actor, @Body() input: TemplateNoticeInput) {
    return this.notices.detail(actor, (await this.notices.post(actor, input)).public_id);
  }

  @Get(':id')
  @Needs(TemplateAbilities.view, TemplateAbilities.post)
  @Returns(TemplateNoticeDetail, 'Read a notice')
  read(@Acting() actor: Actor, @Param('id') id: string) {
    return this.notices.detail(actor, id);
  }

  @Patch(':id')
  @Needs(TemplateAbilities.post)
  @Returns(TemplateNoticeDetail, 'Reword a notice')
  async update(@Acting() actor: Actor, @Param('id') id: string, @Body() changes: TemplateNoticeChanges) {
    await this.notices.update(actor, id, changes);
    return this.notices.detail(actor, id);
  }

  @Delete(':id')
  @Needs(TemplateAbilities.post)
  @ReturnsNothing('Take a notice down')
  delete(@Acting() actor: Actor, @Param('id') id: string) {
    return this.notices.delete(actor, id);
  }
}
