import type { Actor } from '../access/actor';
import type { Reader } from '../database/reader';

export const SETTING_TYPES = ['string', 'boolean', 'integer', 'json', 'yaml'] as const;
export type SettingType = (typeof SETTING_TYPES)[number];

/** `groups` edits a list of `{ group, states }`. Without an editor, a field follows the setting's type. */
export const SETTING_EDITORS = ['colour', 'zone', 'list', 'groups'] as const;

/** One form of the Settings page. Settings whose subjects have the same label share it. */
export interface SettingSubject {
  label: string;
  about: string;
  /** A key of `icons` in a web manifest. */
  icon: string;
  order: number;
}

/** The subjects that core uses. A plugin's settings are under its own name, unless they name one of these. */
export const Subjects = {
  kingdom: {
    label: 'Name and look',
    about: 'The kingdom’s name, arms, colour and time zone.',
    icon: 'branches',
    order: 10,
  },
  members: {
    label: 'Members',
    about: 'Joining, idle accounts and the kingdom’s own fields.',
    icon: 'members',
    order: 20,
  },
  mail: { label: 'Mail', about: 'Who mail comes from, and the weekly digest.', icon: 'mail', order: 30 },
  warrants: { label: 'Warrants and power', about: 'What it takes for a role to count.', icon: 'warrants', order: 40 },
  hosting: {
    label: 'Backups and integrations',
    about: 'What is kept, and how fast programs may call.',
    icon: 'status',
    order: 80,
  },
  plugins: {
    label: 'Plugins',
    about: 'The parts of Chancery that this kingdom uses.',
    icon: 'service-principals',
    order: 90,
  },
} satisfies Record<string, SettingSubject>;

export interface SettingOptions<T> {
  /** What its form calls it. Without one, that is the last part of its name, in words. */
  label?: string;
  subject?: SettingSubject;
  editor?: (typeof SETTING_EDITORS)[number];
  /** Only a super user may change it. */
  security?: boolean;
  /** It can be written but never read back. */
  secret?: boolean;
  /** Raise this with a new default. Kingdoms that never changed the value then take the new one. */
  version?: number;
  /** Returns what is wrong with a value, if anything. */
  check?(value: T): string | undefined;
}

export interface SettingDefinition<T = unknown> extends SettingOptions<T> {
  readonly name: string;
  readonly type: SettingType;
  readonly default: T;
  readonly description: string;
}

const define =
  <T>(type: SettingType, check?: (value: T) => string | undefined) =>
  (name: string, initial: T, description: string, options: SettingOptions<T> = {}): SettingDefinition<T> => ({
    ...options,
    name,
    type,
    default: initial,
    description,
    check: (value) => check?.(value) ?? options.check?.(value),
  });

const listFault = (value: unknown) =>
  Array.isArray(value) && value.every((item) => typeof item === 'string' && item)
    ? undefined
    : 'must be a list of names';

/** Declares a typed setting. List it in the manifest, and read it with `Settings.get`. */
export const setting = {
  text: define<string>('string'),
  flag: define<boolean>('boolean'),
  integer: define<number>('integer'),
  list: (name: string, initial: string[], description: string, options?: SettingOptions<string[]>) =>
    define<string[]>('yaml', listFault)(name, initial, description, { editor: 'list', ...options }),
  yaml: <T>(name: string, initial: T, description: string, options?: SettingOptions<T>) =>
    define<T>('yaml')(name, initial, description, options),
};

export const between = (least: number, most: number) => (value: number) =>
  value >= least && value <= most ? undefined : `must be from ${least} to ${most}`;

/** Custom settings under a prefix that a domain reads, such as `Member.AdditionalInfo.`. List it in the manifest. */
export interface SettingFamily {
  readonly prefix: string;
  /** The heading of its list in the form, and what one of them is called, as in "a field". */
  readonly label?: string;
  readonly noun?: string;
  readonly subject?: SettingSubject;
  /** For values that are words joined by `|`: a choice for each word. The first of each is meant when none is given. */
  readonly parts?: readonly { label: string; choices: readonly { value: string; label: string }[] }[];
  /** For a setting that is given none. */
  readonly description: string;
  /** Without one, each setting has its own. */
  readonly type?: SettingType;
  /** Returns what is wrong, to follow the setting's name. `key` is the name after the prefix. */
  check(value: unknown, key: string): string | undefined;
  /** Throws if the actor may not give the setting this value. `before` is undefined for a new one. */
  requireMaySet?(actor: Actor, reader: Reader, key: string, value: unknown, before: unknown): Promise<void>;
}

/** `KeepDays` reads "Keep days". */
export const spacedName = (name: string): string =>
  name.replace(
    /(\p{Ll})(\p{Lu})(?!\p{Lu})/gu,
    (_, before: string, capital: string) => `${before} ${capital.toLowerCase()}`,
  );
