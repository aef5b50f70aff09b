import { parse as parseYaml } from 'yaml';
import { STATE_GROUPS } from '@chancery/awards/api';
import { EXTRA_FIELD_SETTINGS } from '@chancery/members/api';
import {
  Calendar,
  DomainError,
  type Domains,
  Setting,
  type SettingDefinition,
  type Settings,
  TIME_ZONE,
} from '@chancery/platform';
import { MEMBERSHIP_MUST_COVER_TERM } from '@chancery/warrants/api';
import { isSecretSetting } from '../archive';
import type { Move } from '../moving/move';
import { leave, type Row } from '../moving/row';

/** A setting as this transaction has it. */
export async function storedSetting<T>({ tx }: Move, definition: SettingDefinition<T>): Promise<T> {
  return ((await tx.find(Setting, { name: definition.name }))?.value as T | undefined) ?? definition.default;
}

function stateGroups(row: Row): unknown {
  try {
    const value = row.values.value;
    return Object.entries(typeof value === 'string' ? parseYaml(value, { logLevel: 'error' }) : value).map(
      ([group, states]) => ({ group, states }),
    );
  } catch {
    return leave('its value does not fit Chancery’s setting');
  }
}

/** KMP's `type|user|public`, less what Chancery lacks, such as a list of choices. */
function extraField(row: Row): string {
  const [type = '', ...rest] = row.word('value').split('|');
  const isKnown = (word: string) => !EXTRA_FIELD_SETTINGS.check(word, '');
  return [
    isKnown(type)
      ? type
      : row.repaired('defined a kind of field that Chancery lacks, and now defines a text field', 'text'),
    ...rest.filter(isKnown),
  ].join('|');
}

export async function bringSettings(move: Move, settings: Settings, domains: Domains): Promise<void> {
  const families = domains.manifests.flatMap(({ settingFamilies = [] }) => settingFamilies);
  function custom(row: Row, name: string): Omit<SettingDefinition, 'default'> {
    const family = families.find(({ prefix }) => name.startsWith(prefix));
    if (family)
      return {
        name,
        type: family.type ?? 'string',
        description: family.description,
        check: (value) => family.check(value, name.slice(family.prefix.length)),
      };
    if (name.startsWith('Plugin.')) leave('it belongs to a plugin that Chancery lacks');
    const type = (['json', 'yaml'] as const).find((one) => one === row.word('type')) ?? 'string';
    return { name, type, description: 'Brought from KMP. Chancery does not read it.' };
  }

  await move.take('app_settings', async (row) => {
    const name = row.text('name') ?? leave('it has no name');
    const declared = name === 'Awards.RecommendationStatuses' ? STATE_GROUPS : settings.definitionOf(name);
    if (isSecretSetting(row.values) && !declared) leave('it is a secret');
    if (['file', 'image'].includes(row.word('type'))) leave('it is an uploaded file');
    const value =
      declared === STATE_GROUPS
        ? stateGroups(row)
        : name.startsWith(EXTRA_FIELD_SETTINGS.prefix)
          ? extraField(row)
          : (row.values.value ?? '');
    try {
      await settings.set(move.tx, declared ?? custom(row, name), value);
    } catch (error) {
      if (error instanceof DomainError) leave('its value does not fit Chancery’s setting');
      throw error;
    }
  });
  // KMP asks only that a membership cover a warrant's start, and its kingdoms' rosters rely on that.
  await settings.set(move.tx, MEMBERSHIP_MUST_COVER_TERM, false);
  move.calendar = new Calendar(move.now, await storedSetting(move, TIME_ZONE));
}
