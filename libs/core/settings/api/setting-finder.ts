import { Injectable } from '@nestjs/common';
import { type Actor, Contributes, type Finder, FINDERS, type Found, satisfies, type Search } from '@chancery/platform';
import { SettingForms } from './setting-forms';
import { SEE_SETTINGS } from './settings-abilities';

@Injectable()
@Contributes(FINDERS)
export class SettingFinder implements Finder {
  readonly label = 'Settings';
  readonly order = 90;

  constructor(private readonly forms: SettingForms) {}

  find(actor: Actor, { matches }: Search): Found[] {
    return (satisfies(actor, SEE_SETTINGS) ? this.forms.list(actor) : []).flatMap(
      ({ key, label: about, fields, lists }) =>
        [...fields, ...lists.map((list) => ({ ...list, name: list.prefix }))]
          .filter(({ name, label, description }) => matches(label, name, description))
          .map(({ label }) => ({ label, about, path: `/settings/${key}`, icon: 'settings' })),
    );
  }
}
