import {
  Flag,
  JsonValue,
  Nested,
  NULLABLE,
  OneOf,
  SETTING_EDITORS,
  SETTING_TYPES,
  type SettingType,
  Text,
} from '@chancery/platform';

class SettingField {
  @Text() name!: string;
  @Text() label!: string;
  @Text() description!: string;
  @OneOf(SETTING_TYPES) type!: SettingType;
  @OneOf(SETTING_EDITORS, NULLABLE) editor!: (typeof SETTING_EDITORS)[number] | null;
  @JsonValue({ description: 'Null for a secret. JSON and YAML that have no editor come as text.' }) value!: unknown;
  @Flag() secret!: boolean;
  @Text({ ...NULLABLE, description: 'Why the caller cannot change it.' }) locked!: string | null;
}

class PartChoice {
  @Text() value!: string;
  @Text() label!: string;
}

class FamilyPart {
  @Text() label!: string;
  @Nested(() => PartChoice, { list: true }) choices!: readonly PartChoice[];
}

class FamilyEntry {
  @Text() name!: string;
  @Text() text!: string;
  @Flag({ description: 'Chancery itself reads it, so it cannot be deleted.' }) required!: boolean;
}

class SettingList {
  @Text() prefix!: string;
  @Text() label!: string;
  @Text() noun!: string;
  @Text() description!: string;
  @Nested(() => FamilyPart, {
    list: true,
    description: 'If there are any, a value is one word of each, joined by `|`.',
  })
  parts!: readonly FamilyPart[];
  @Nested(() => FamilyEntry, { list: true }) entries!: FamilyEntry[];
}

export class SettingForm {
  @Text() key!: string;
  @Text() label!: string;
  @Text() about!: string;
  @Text() icon!: string;
  @Nested(() => SettingField, { list: true }) fields!: SettingField[];
  @Nested(() => SettingList, { list: true }) lists!: SettingList[];
}

class SettingChange {
  @Text() name!: string;
  @JsonValue() value!: unknown;
  @JsonValue({ optional: true, description: 'The value as it was read. If it has changed since, the answer is 412.' })
  was?: unknown;
}

export class SettingChanges {
  @Nested(() => SettingChange, { list: true }) changes!: SettingChange[];
}
