import { kingdomAbility } from '@chancery/platform';

export const SettingsAbilities = {
  view: kingdomAbility('settings.view', 'see the kingdom’s settings'),
  edit: kingdomAbility('settings.edit', 'change the kingdom’s settings'),
};

export const SEE_SETTINGS = [SettingsAbilities.view, SettingsAbilities.edit] as const;
