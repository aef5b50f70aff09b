import { Body, Controller, Get, Param, Post, Put } from '@nestjs/common';
import { Acting, Actor, Editable, MailWording, Needs, Returns, ReturnsNothing } from '@chancery/platform';
import { OperationsAbilities } from '../operations-abilities';
import { MailMessage, MailTemplateDetail, MailWordingInput } from './mail-shapes';
import { MailTemplates } from './mail-templates';

const { editMail } = OperationsAbilities;

@Controller('mail-templates')
@Editable(MailWording, { path: ':key', column: 'name' })
export class MailTemplatesController {
  constructor(private readonly templates: MailTemplates) {}

  @Get()
  @Needs(editMail)
  @Returns([MailTemplateDetail], 'List the mail templates')
  list() {
    return this.templates.list();
  }

  @Get(':key')
  @Needs(editMail)
  @Returns(MailTemplateDetail, 'Read a mail template')
  read(@Param('key') key: string) {
    return this.templates.detail(key);
  }

  @Put(':key')
  @Needs(editMail)
  @Returns(MailTemplateDetail, 'Give a mail the kingdom’s own wording')
  reword(@Acting() actor: Actor, @Param('key') key: string, @Body() wording: MailWordingInput) {
    return this.templates.reword(actor, key, wording);
  }

  @Post(':key/reset')
  @Needs(editMail)
  @Returns(MailTemplateDetail, 'Go back to the built-in wording')
  reset(@Acting() actor: Actor, @Param('key') key: string) {
    return this.templates.reword(actor, key, null);
  }

  @Post(':key/preview')
  @Needs(editMail)
  @Returns(MailMessage, 'Render a wording with example values')
  preview(@Param('key') key: string, @Body() wording: MailWordingInput) {
    return this.templates.preview(key, wording);
  }

  @Post(':key/test')
  @Needs(editMail)
  @ReturnsNothing('Mail the saved wording to oneself, with example values')
  test(@Acting() actor: Actor, @Param('key') key: string) {
    return this.templates.sendSample(actor, key);
  }
}
