import { Body, Controller, Delete, Get, Param, Post, Put, Query, Req, StreamableFile } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import {
  Acting,
  Actor,
  allowed,
  byName,
  Editable,
  Lists,
  Needs,
  notFound,
  Page,
  raise,
  readUpload,
  Returns,
  ReturnsFile,
  ReturnsNothing,
  Setting,
  Settings,
  TakesFile,
} from '@chancery/platform';
import { ChangeSettings } from './change-settings';
import { SettingDetail, SettingInput, SettingQuery, SettingsImported, SettingsImportQuery } from './setting-shapes';
import { asText } from './setting-text';
import { SEE_SETTINGS, SettingsAbilities } from './settings-abilities';
import { SettingsFile } from './settings-file';

@Controller('settings')
@Editable(Setting, { path: ':name', column: 'name' })
export class SettingsController {
  constructor(
    private readonly settings: Settings,
    private readonly changes: ChangeSettings,
    private readonly file: SettingsFile,
  ) {}

  @Get()
  @Needs(...SEE_SETTINGS)
  @Lists(SettingDetail, 'List settings')
  list(@Acting() actor: Actor, @Query() query: SettingQuery) {
    const rows = this.settings.rows.filter(({ name }) => name.startsWith(query.prefix ?? '')).sort(byName);
    return Page.of(rows, query, { usual: 200, most: 200 }).map((row) => this.present(actor, row));
  }

  @Get('export.yaml')
  @Needs(...SEE_SETTINGS)
  @ReturnsFile(['application/yaml'], 'Export all settings but the secrets')
  async export(@Acting() actor: Actor) {
    const disposition = `attachment; filename="settings-${actor.calendar.today}.yaml"`;
    return new StreamableFile(Buffer.from(await this.file.export(actor)), {
      type: 'application/yaml; charset=utf-8',
      disposition,
    });
  }

  @Post('import')
  @Needs(SettingsAbilities.edit)
  @TakesFile()
  @Returns(SettingsImported, 'Import settings from YAML, all or none')
  async import(@Acting() actor: Actor, @Req() request: FastifyRequest, @Query() { dry_run }: SettingsImportQuery) {
    return this.file.import(actor, await readUpload(request, 1), dry_run);
  }

  @Get(':name')
  @Needs(...SEE_SETTINGS)
  @Returns(SettingDetail, 'Read a setting')
  read(@Acting() actor: Actor, @Param('name') name: string) {
    return this.present(actor, this.settings.rows.find((row) => row.name === name) ?? raise(notFound('Setting')));
  }

  @Put(':name')
  @Needs(SettingsAbilities.edit)
  @Returns(SettingDetail, 'Change a setting, or make a custom one')
  async change(@Acting() actor: Actor, @Param('name') name: string, @Body() input: SettingInput) {
    return this.present(actor, await this.changes.put(actor, name, input));
  }

  @Post(':name/reset')
  @Needs(SettingsAbilities.edit)
  @Returns(SettingDetail, 'Put a setting back to its default')
  async reset(@Acting() actor: Actor, @Param('name') name: string) {
    return this.present(actor, await this.changes.reset(actor, name));
  }

  @Delete(':name')
  @Needs(SettingsAbilities.edit)
  @ReturnsNothing('Delete a custom setting')
  delete(@Acting() actor: Actor, @Param('name') name: string) {
    return this.changes.delete(actor, name);
  }

  private present(actor: Actor, row: Setting): SettingDetail {
    const { name, type, value, description, secret, version } = row;
    const declared = this.settings.definitionOf(name);
    const edit = actor.can(SettingsAbilities.edit) && (!declared?.security || actor.isSuperUser);
    return {
      name,
      type,
      value: secret ? null : value,
      text: secret ? '' : asText(row),
      description: description || null,
      secret,
      required: !!declared,
      actions: allowed({ edit, reset: edit && !!declared && !version, delete: edit && !declared }),
    };
  }
}
