import { Domain, Sections } from '@chancery/platform';
import { ChangeSettings } from './change-settings';
import { createLogos, Logo, Logos } from './logo';
import { SettingFinder } from './setting-finder';
import { SettingForms } from './setting-forms';
import { SettingFormsController } from './setting-forms.controller';
import { SEE_SETTINGS, SettingsAbilities } from './settings-abilities';
import { SettingsFile } from './settings-file';
import { SettingsGrid } from './settings-grid';
import { SettingsController } from './settings.controller';
import { ACCENT_COLOUR, SiteController } from './site.controller';

@Domain({
  name: 'Settings',
  description: 'The kingdom’s configuration.',
  controllers: [SettingsController, SettingFormsController, SiteController],
  providers: [SettingForms, SettingFinder, ChangeSettings, SettingsFile, SettingsGrid, Logos],
  entities: [Logo],
  migrations: [createLogos],
  navigation: [
    {
      label: 'Settings',
      path: '/settings',
      about: 'The kingdom’s name, look, mail and rules.',
      keywords: 'configuration arms logo colour plugins',
      section: Sections.administration,
      order: 10,
      icon: 'settings',
      access: SEE_SETTINGS,
    },
  ],
  abilities: SettingsAbilities,
  settings: [ACCENT_COLOUR],
})
export class SettingsModule {}
