import { Injectable } from '@nestjs/common';
import {
  type Actor,
  Contributes,
  type Finder,
  FINDERS,
  type Found,
  satisfies,
  type Search,
  Settings,
} from '@chancery/platform';
import { SEE_SETTINGS } from './settings-abilities';

@Injectable()
@Contributes(FINDERS)
export class SettingFinder implements Finder {
  readonly label = 'Settings';
  readonly order = 90;

  constructor(private readonly settings: Settings) {}

  find(actor: Actor, { matches }: Search): Found[] {
    return (satisfies(actor, SEE_SETTINGS) ? this.settings.rows : [])
      .filter(({ name, description }) => matches(name, description))
      .map(({ name, description }) => ({
        label: description || name,
        about: name,
        path: `/settings?search=${encodeURIComponent(name)}`,
        icon: 'settings',
      }));
  }
}
