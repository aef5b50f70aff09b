import { Body, Controller, Get, Param, Put, Query } from '@nestjs/common';
import {
  Acting,
  Actor,
  byName,
  Database,
  Flag,
  JsonValue,
  Lists,
  Needs,
  notFound,
  NULLABLE,
  OneOf,
  Page,
  PageQuery,
  raise,
  Returns,
  Setting,
  SETTING_TYPES,
  Settings,
  Text,
} from '@chancery/platform';
import { SettingsAbilities } from './settings-abilities';

class SettingInput {
  @JsonValue({ description: 'A switch takes a boolean, or `yes` or `no`.' }) value!: unknown;
}

class SettingDetail {
  @Text() name!: string;
  @OneOf(SETTING_TYPES) type!: string;
  @JsonValue({ description: 'Null for a secret.' }) value!: unknown;
  @Text(NULLABLE) description!: string | null;
  @Flag() secret!: boolean;
}

@Controller('settings')
export class SettingsController {
  constructor(
    private readonly db: Database,
    private readonly settings: Settings,
  ) {}

  @Get()
  @Needs(SettingsAbilities.view, SettingsAbilities.edit)
  @Lists(SettingDetail, 'List settings')
  list(@Query() query: PageQuery) {
    return Page.of(this.settings.rows.sort(byName), query, { usual: 200, most: 200 }).map((row) => this.present(row));
  }

  @Get(':name')
  @Needs(SettingsAbilities.view, SettingsAbilities.edit)
  @Returns(SettingDetail, 'Read a setting')
  read(@Param('name') name: string) {
    return this.present(this.settings.rows.find((row) => row.name === name) ?? raise(notFound('Setting')));
  }

  @Put(':name')
  @Needs(SettingsAbilities.edit)
  @Returns(SettingDetail, 'Change a setting')
  async change(@Acting() actor: Actor, @Param('name') name: string, @Body() { value }: SettingInput) {
    const definition = this.settings.definitionOf(name) ?? raise(notFound('Setting'));
    return this.present(await this.db.command(actor, (tx) => this.settings.set(tx, definition, value)));
  }

  private present({ name, type, value, description }: Setting): SettingDetail {
    const secret = this.settings.definitionOf(name)?.secret ?? false;
    return { name, type, value: secret ? null : value, description, secret };
  }
}
