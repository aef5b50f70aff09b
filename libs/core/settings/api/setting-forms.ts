import { isDeepStrictEqual } from 'node:util';
import { Injectable } from '@nestjs/common';
import {
  type Actor,
  byName,
  Database,
  DomainError,
  Domains,
  invalidField,
  type Manifest,
  notFound,
  raise,
  Setting,
  type SettingDefinition,
  Settings,
  type SettingSubject,
  spacedName,
} from '@chancery/platform';
import type { SettingChanges, SettingForm } from './setting-form-shapes';
import { asText } from './setting-text';
import { SettingsAbilities } from './settings-abilities';

const keyOf = ({ label }: SettingSubject) => label.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, '-');
const labelOf = ({ label, name }: Pick<SettingDefinition, 'label' | 'name'>) =>
  label ?? spacedName(name.split('.').findLast(Boolean)!);

const ownSubject = ({ name, description, navigation }: Manifest): SettingSubject => ({
  label: spacedName(name),
  about: description,
  icon: navigation?.[0]?.icon ?? 'settings',
  order: 50,
});

function shown({ type, editor, secret }: SettingDefinition, value: unknown): unknown {
  if (secret) return null;
  return (type === 'json' || type === 'yaml') && !editor ? asText({ type, value }) : value;
}

function lockOn(actor: Actor, { security }: SettingDefinition): string | null {
  if (!actor.can(SettingsAbilities.edit)) return 'Someone who may change the kingdom’s settings changes this.';
  return security && !actor.isSuperUser ? 'Only a super user changes this.' : null;
}

/** The settings that the manifests declare, as one labelled form for each subject. */
@Injectable()
export class SettingForms {
  constructor(
    private readonly db: Database,
    private readonly settings: Settings,
    private readonly domains: Domains,
  ) {}

  list(actor: Actor, rows = this.settings.rows): SettingForm[] {
    const forms = new Map<string, SettingForm & { order: number }>();
    const formOf = (subject: SettingSubject) => {
      const key = keyOf(subject);
      if (!forms.has(key)) forms.set(key, { ...subject, key, fields: [], lists: [] });
      return forms.get(key)!;
    };
    const prefixes = this.domains.manifests.flatMap(({ settingFamilies = [] }) =>
      settingFamilies.map(({ prefix }) => prefix),
    );
    const addField = (manifest: Manifest, definition: SettingDefinition) => {
      const { name, description, type, editor = null, secret = false, subject = ownSubject(manifest) } = definition;
      if (prefixes.some((prefix) => name.startsWith(prefix))) return;
      const value = shown(definition, rows.find((row) => row.name === name)?.value ?? definition.default);
      const locked = lockOn(actor, definition);
      formOf(subject).fields.push({
        name,
        label: labelOf(definition),
        description,
        type,
        editor,
        value,
        secret,
        locked,
      });
    };

    for (const manifest of this.domains.manifests) {
      const toggle = this.domains.switchOf(manifest);
      if (toggle) addField(manifest, toggle);
      if (toggle && !this.settings.get(toggle)) continue;
      for (const definition of manifest.settings ?? []) addField(manifest, definition);
      for (const family of manifest.settingFamilies ?? []) {
        const { prefix, description, noun = 'one', parts = [], subject = ownSubject(manifest) } = family;
        const entries = rows
          .filter(({ name, secret }) => name.startsWith(prefix) && !secret)
          .sort(byName)
          .map((row) => ({ name: row.name, text: asText(row), required: !!this.settings.definitionOf(row.name) }));
        formOf(subject).lists.push({
          prefix,
          label: labelOf({ ...family, name: prefix }),
          noun,
          description,
          parts,
          entries,
        });
      }
    }
    return [...forms.values()].sort((a, b) => a.order - b.order).map(({ order: _, ...form }) => form);
  }

  read(actor: Actor, key: string, rows?: readonly Setting[]): SettingForm {
    return this.list(actor, rows).find((form) => form.key === key) ?? raise(notFound('Form of settings'));
  }

  /** All or none. A fault is given under its setting's name, in the form's words. */
  save(actor: Actor, key: string, { changes }: SettingChanges): Promise<SettingForm> {
    const { fields } = this.read(actor, key);
    return this.db.command(actor, async (tx) => {
      // In one order, so that two people who save the same form cannot wait for each other.
      for (const { name, value, was } of changes.toSorted(byName)) {
        const { label } =
          fields.find((field) => field.name === name) ??
          raise(invalidField('changes', `This form has no setting ${name}.`));
        const definition = this.settings.definitionOf(name)!;
        const row = await tx.find(Setting, { name }, { lock: true });
        if (was !== undefined && !isDeepStrictEqual(was, shown(definition, row?.value ?? definition.default)))
          throw new DomainError(412, 'PRECONDITION_FAILED', `Someone else has changed ${label}. Read it again.`);
        await this.settings.set(tx, definition, value).catch((error: unknown) => {
          if (!(error instanceof DomainError) || error.status !== 400) throw error;
          throw invalidField(name, error.message.replace(name, 'This'));
        });
      }
      return this.read(actor, key, await tx.findAll(Setting));
    });
  }
}
