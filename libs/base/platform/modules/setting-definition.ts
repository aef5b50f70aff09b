export const SETTING_TYPES = ['string', 'boolean', 'integer', 'json', 'yaml'] as const;
export type SettingType = (typeof SETTING_TYPES)[number];

export interface SettingOptions<T> {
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

const isTextList = (value: unknown) => Array.isArray(value) && value.every((item) => typeof item === 'string' && item);

/** Declares a typed setting. List it in the manifest, and read it with `Settings.get`. */
export const setting = {
  text: define<string>('string'),
  flag: define<boolean>('boolean'),
  integer: define<number>('integer'),
  list: define<string[]>('yaml', (value) => (isTextList(value) ? undefined : 'must be a list of names')),
  yaml: <T>(name: string, initial: T, description: string, options?: SettingOptions<T>) =>
    define<T>('yaml')(name, initial, description, options),
};

export const between = (least: number, most: number) => (value: number) =>
  value >= least && value <= most ? undefined : `must be from ${least} to ${most}`;

/** Custom settings under a prefix that a domain reads, such as `Member.AdditionalInfo.`. List it in the manifest. */
export interface SettingFamily {
  readonly prefix: string;
  /** For a setting that is given none. */
  readonly description: string;
  /** Without one, each setting has its own. */
  readonly type?: SettingType;
  /** Returns what is wrong, to follow the setting's name. `key` is the name after the prefix. */
  check(value: unknown, key: string): string | undefined;
}
