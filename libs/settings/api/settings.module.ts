import { Domain } from '@chancery/platform';
import { SettingsAbilities } from './settings-abilities';
import { SettingsController } from './settings.controller';
import { ACCENT_COLOUR, SiteController } from './site.controller';

@Domain({
  name: 'Settings',
  description: 'The kingdom’s configuration.',
  controllers: [SettingsController, SiteController],
  abilities: SettingsAbilities,
  settings: [ACCENT_COLOUR],
})
export class SettingsModule {}
