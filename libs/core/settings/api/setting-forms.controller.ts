import { Body, Controller, Get, Param, Post } from '@nestjs/common';
import { Acting, Actor, Needs, Returns } from '@chancery/platform';
import { SettingChanges, SettingForm } from './setting-form-shapes';
import { SettingForms } from './setting-forms';
import { SEE_SETTINGS, SettingsAbilities } from './settings-abilities';

@Controller('setting-forms')
export class SettingFormsController {
  constructor(private readonly forms: SettingForms) {}

  @Get()
  @Needs(...SEE_SETTINGS)
  @Returns([SettingForm], 'List the settings as labelled forms, by subject')
  list(@Acting() actor: Actor) {
    return this.forms.list(actor);
  }

  @Get(':key')
  @Needs(...SEE_SETTINGS)
  @Returns(SettingForm, 'Read one subject’s settings')
  read(@Acting() actor: Actor, @Param('key') key: string) {
    return this.forms.read(actor, key);
  }

  @Post(':key/changes')
  @Needs(SettingsAbilities.edit)
  @Returns(SettingForm, 'Change several of a subject’s settings, all or none')
  save(@Acting() actor: Actor, @Param('key') key: string, @Body() input: SettingChanges) {
    return this.forms.save(actor, key, input);
  }
}
