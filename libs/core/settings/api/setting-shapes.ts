import {
  Flag,
  JsonValue,
  NULLABLE,
  OneOf,
  OPTIONAL,
  PageQuery,
  Prose,
  SETTING_TYPES,
  type SettingType,
  Text,
  WithActions,
} from '@chancery/platform';

export class SettingInput {
  @JsonValue({ description: 'A switch takes a boolean, or `yes` or `no`.' }) value!: unknown;
  @OneOf(SETTING_TYPES, {
    optional: true,
    description: 'For a custom setting. A new one otherwise takes its value’s type.',
  })
  type?: SettingType;
  @Prose({ optional: true, nullable: true, description: 'For a custom setting.' }) description?: string | null;
  @Flag({ optional: true, description: 'For a custom setting: it can then be written, but never read.' })
  secret?: boolean;
}

export class SettingQuery extends PageQuery {
  @Text(OPTIONAL) prefix?: string;
}

export class SettingDetail extends WithActions {
  @Text() name!: string;
  @OneOf(SETTING_TYPES) type!: SettingType;
  @JsonValue({ description: 'Null for a secret.' }) value!: unknown;
  @Text({ description: 'The value as a person would type it.' }) text!: string;
  @Text(NULLABLE) description!: string | null;
  @Flag() secret!: boolean;
  @Flag({ description: 'Chancery itself reads it, so it cannot be deleted.' }) required!: boolean;
}

export class SettingsImportQuery {
  @Flag(OPTIONAL) dry_run?: boolean;
}

export class SettingsImported {
  @Text({ list: true }) created!: string[];
  @Text({ list: true }) updated!: string[];
  @Text({ list: true }) unchanged!: string[];
}
