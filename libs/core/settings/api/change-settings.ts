import { Injectable } from '@nestjs/common';
import {
  type Actor,
  conflict,
  Database,
  Domains,
  invalidField,
  notFound,
  raise,
  Setting,
  type SettingDefinition,
  Settings,
  type SettingType,
  sql,
  type Transaction,
} from '@chancery/platform';
import type { SettingInput } from './setting-shapes';

const NAME = /^\p{L}[\p{L}\p{N}_-]*(\.[\p{L}\p{N}_]([\p{L}\p{N}_ -]*[\p{L}\p{N}_])?)*$/u;

function typeOf(value: unknown): SettingType {
  if (typeof value === 'boolean') return 'boolean';
  if (typeof value === 'string') return 'string';
  return /^-?\d{1,9}$/.test(JSON.stringify(value)) ? 'integer' : 'json';
}

@Injectable()
export class ChangeSettings {
  constructor(
    private readonly db: Database,
    private readonly settings: Settings,
    private readonly domains: Domains,
  ) {}

  /** What a request would make of a setting: as the code declares it, or else a custom one. */
  async definitionFor(tx: Transaction, name: string, input: SettingInput): Promise<Omit<SettingDefinition, 'default'>> {
    const declared = this.settings.definitionOf(name);
    if (declared) {
      if (input.type && input.type !== declared.type)
        throw invalidField('type', `${name} is always of the type ${declared.type}.`);
      if (input.secret && !declared.secret) throw invalidField('secret', `${name} cannot be made a secret.`);
      return declared;
    }
    if (name.length > 150 || !NAME.test(name) || name === 'export.yaml') {
      throw invalidField(
        'name',
        'A setting’s name is words joined by dots, such as Herald.Motto, of at most 150 characters.',
      );
    }
    await tx.takeTurn('custom settings');
    const row = await tx.find(Setting, sql`lower(name) = lower(${name})`);
    if (row && row.name !== name) {
      const message = `There is already a setting named ${row.name}.`;
      throw conflict('DUPLICATE', message, { fields: { name: message } });
    }
    const family = this.domains.manifests
      .flatMap(({ settingFamilies = [] }) => settingFamilies)
      .find(({ prefix }) => name.startsWith(prefix));
    if (family && input.secret) throw invalidField('secret', `${name} cannot be made a secret.`);
    await family?.requireMaySet?.(tx.actor, tx, name.slice(family.prefix.length), input.value, row?.value);
    return {
      name,
      type: family?.type ?? input.type ?? row?.type ?? typeOf(input.value),
      description:
        (input.description === undefined ? (row?.description ?? family?.description) : input.description) ?? '',
      secret: input.secret ?? row?.secret,
      check: (value) => family?.check(value, name.slice(family.prefix.length)),
    };
  }

  put(actor: Actor, name: string, input: SettingInput): Promise<Setting> {
    return this.db.command(actor, async (tx) =>
      this.settings.set(tx, await this.definitionFor(tx, name, input), input.value),
    );
  }

  /** Goes back to the default, and to following later defaults. */
  reset(actor: Actor, name: string): Promise<Setting> {
    const definition = this.settings.definitionOf(name) ?? raise(notFound('A default for that setting'));
    return this.db.command(actor, async (tx) => {
      const row = await this.settings.set(tx, definition, definition.default);
      return tx.update(Setting, row, { version: definition.version ?? 1 }, false);
    });
  }

  delete(actor: Actor, name: string): Promise<void> {
    if (this.settings.definitionOf(name))
      throw conflict('REQUIRED_SETTING', `Chancery needs ${name}. Change or reset it instead.`);
    return this.db.command(actor, async (tx) => {
      const row = (await tx.find(Setting, { name }, { lock: true })) ?? raise(notFound('Setting'));
      await tx.remove(Setting, row, row.secret ? { before: { value: '[hidden]' } } : undefined);
    });
  }
}
