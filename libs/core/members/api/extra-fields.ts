import { Injectable } from '@nestjs/common';
import {
  type Actor,
  type ColumnType,
  forbidden,
  type GridColumn,
  invalidField,
  isDay,
  type SettingFamily,
  Settings,
  sql,
  Subjects,
} from '@chancery/platform';
import { isAdultSql, isMinor } from './age';
import { type Member, MemberAbilities } from './member';
import {
  actsFor,
  PRIVACY_LEVELS,
  type PrivacyLevel,
  privacyLevelOf,
  reaches,
  type Subject,
  visibleFields,
} from './privacy';

const PREFIX = 'Member.AdditionalInfo.';

export const EXTRA_FIELD_TYPES = ['text', 'number', 'date', 'bool', 'json'] as const;
export type ExtraFieldType = (typeof EXTRA_FIELD_TYPES)[number];

/** A key of `additional_info`, defined by a setting such as `Member.AdditionalInfo.Blazon` = `text|user|public`. */
export interface ExtraField {
  key: string;
  label: string;
  type: ExtraFieldType;
  level: PrivacyLevel;
  /** `user`: the member may change it. */
  selfService: boolean;
  /** `manager_only`: it is hidden from the member too. */
  officersOnly: boolean;
}

const MOST_JSON = 10_000;

const TYPES: Record<
  ExtraFieldType,
  { fits(value: unknown): boolean; wanted: string; column: ColumnType; json: string; cast: string }
> = {
  text: {
    fits: (value) => typeof value === 'string' && value.length <= 1000,
    wanted: 'text of at most 1,000 characters',
    column: 'string',
    json: 'string',
    cast: 'text',
  },
  number: { fits: Number.isFinite, wanted: 'a number', column: 'number', json: 'number', cast: 'float8' },
  date: { fits: isDay, wanted: 'a date such as 2027-06-30', column: 'date', json: 'string', cast: 'date' },
  bool: {
    fits: (value) => typeof value === 'boolean',
    wanted: 'true or false',
    column: 'boolean',
    json: 'boolean',
    cast: 'boolean',
  },
  json: {
    fits: (value) => JSON.stringify(value).length <= MOST_JSON,
    wanted: 'JSON of at most 10,000 characters',
    column: 'json',
    json: 'object',
    cast: 'jsonb',
  },
};

/** A word that is not understood leaves the field private text, the safe reading. */
function define(key: string, definition: unknown): ExtraField {
  const words = String(definition)
    .toLowerCase()
    .replace('boolean', 'bool')
    .split('|')
    .map((word) => word.trim());
  const officersOnly = words.includes('manager_only');
  return {
    key,
    label: key.replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2').replaceAll('_', ' '),
    type: EXTRA_FIELD_TYPES.find((type) => words.includes(type)) ?? 'text',
    level: (!officersOnly && PRIVACY_LEVELS.findLast((level) => words.includes(level))) || 'private',
    selfService: words.includes('user') && !officersOnly,
    officersOnly,
  };
}

const secrecyOf = ({ level, officersOnly }: ExtraField) => PRIVACY_LEVELS.indexOf(level) + Number(officersOnly);

const WORDS = [...EXTRA_FIELD_TYPES, 'boolean', 'user', 'manager_only', ...PRIVACY_LEVELS];

const part = (label: string, choices: Record<string, string>) => ({
  label,
  choices: Object.entries(choices).map(([value, label]) => ({ value, label })),
});

export const EXTRA_FIELD_SETTINGS: SettingFamily = {
  prefix: PREFIX,
  label: 'The kingdom’s own fields',
  noun: 'a field',
  subject: Subjects.members,
  parts: [
    part('It holds', { text: 'Text', number: 'A number', date: 'A date', bool: 'Yes or no', json: 'JSON' }),
    part('Changed by', {
      '': 'Officers',
      user: 'The member, and officers',
      manager_only: 'Officers, and hidden from the member',
    }),
    part('Seen by', {
      private: 'The member, and officers who see private details',
      officers: 'Officers',
      members: 'All members',
      public: 'Anyone',
    }),
  ],
  type: 'string',
  description: 'An extra field on every member: its type, who changes it and who sees it.',
  check: (value) =>
    String(value)
      .toLowerCase()
      .split('|')
      .every((word) => WORDS.includes(word.trim()))
      ? undefined
      : `must be words joined by |, as in text|user|public, from: ${WORDS.join(', ')}`,
  async requireMaySet(actor, reader, key, value, before) {
    if (actor.reach(MemberAbilities.viewPrivate).everywhere) return;
    // Values outlive their field, so making it anew shows them again.
    const opens =
      before === undefined
        ? !define(key, value).officersOnly &&
          (await reader.exists(sql`members WHERE additional_info -> ${key}::text IS NOT NULL`))
        : secrecyOf(define(key, value)) < secrecyOf(define(key, before));
    if (!opens) return;
    const message = `That would show ${PREFIX}${key} to more readers. Ask someone who sees private details throughout the kingdom.`;
    throw forbidden(message, [{ code: 'OPENS_PRIVATE_RECORD', message }]);
  },
};

type Values = Record<string, unknown>;

/** The fields that the kingdom adds to its members. */
@Injectable()
export class ExtraFields {
  private readonly defined = new WeakMap<object, ExtraField[]>();

  constructor(private readonly settings: Settings) {}

  get all(): ExtraField[] {
    const { rows } = this.settings;
    const fields =
      this.defined.get(rows) ??
      rows
        .filter(({ name }) => name.startsWith(PREFIX) && name !== PREFIX)
        .map(({ name, value }) => define(name.slice(PREFIX.length), value))
        .sort((a, b) => a.label.localeCompare(b.label));
    this.defined.set(rows, fields);
    return fields;
  }

  /** The fields that a page lays out. They are an adult's for everyone, since a shorter list would give a minor away. */
  listedFor(actor: Actor, member: Subject): ExtraField[] {
    return this.visibleTo(actor, member, false);
  }

  /** All of a minor's are private. */
  visibleTo(actor: Actor, member: Subject, minor = isMinor(member, actor.calendar)): ExtraField[] {
    const level = privacyLevelOf(actor, member);
    return this.all.filter((field) =>
      field.officersOnly
        ? actor.can(MemberAbilities.viewPrivate, member.branch_id)
        : reaches(level, minor ? 'private' : field.level),
    );
  }

  mayChange(actor: Actor, member: Subject, field: ExtraField): boolean {
    return actor.can(MemberAbilities.edit, member.branch_id) || (field.selfService && actsFor(actor, member));
  }

  valuesFor(actor: Actor, member: Subject, stored: Values): Values {
    return Object.fromEntries(
      this.visibleTo(actor, member)
        .filter(({ key }) => Object.hasOwn(stored, key))
        .map(({ key }) => [key, stored[key]]),
    );
  }

  /** The before or after values of an audit entry about a member, without what this reader may not see. */
  mask(actor: Actor, member: Subject, values: Values | null): Values {
    const visible: readonly string[] = visibleFields(actor, member);
    return {
      ...Object.fromEntries(Object.entries(values ?? {}).filter(([key]) => visible.includes(key))),
      ...(values?.additional_info
        ? { additional_info: this.valuesFor(actor, member, values.additional_info as Values) }
        : {}),
    };
  }

  /** The member's values with these changes. Null or empty text removes one, and those not named stay. */
  merge(actor: Actor, member: Subject & Pick<Member, 'additional_info'>, changes: Values): Values {
    const merged = new Map(Object.entries(member.additional_info));
    for (const [key, value] of Object.entries(changes)) {
      const field = this.all.find((candidate) => candidate.key === key);
      if (!field) throw invalidField(`additional_info.${key}`, `The kingdom has no field ${key}.`);
      if (!this.mayChange(actor, member, field)) throw forbidden(`Only an officer may change ${field.label}.`);
      if (value === null || value === '') merged.delete(key);
      else if (TYPES[field.type].fits(value)) merged.set(key, value);
      else throw invalidField(`additional_info.${key}`, `${field.label} must be ${TYPES[field.type].wanted}.`);
    }
    return Object.fromEntries(merged);
  }

  /** Columns for a grid of members under this alias, whose rows are in the reach of `members.view`. */
  columns(actor: Actor, alias: string): GridColumn[] {
    const privateReach = actor.reach(MemberAbilities.viewPrivate);
    const inPrivate = privateReach.sql(`${alias}.branch_id`);
    return this.all.map(({ key, label, type, level }) => {
      const { column, json, cast } = TYPES[type];
      const stored = sql`${sql.raw(alias)}.additional_info -> ${key}::text`;
      const text = sql`(${stored} #>> '{}')`;
      // A field's type can be changed after values were stored.
      const fits = sql.and(
        sql`jsonb_typeof(${stored}) = ${json}`,
        type === 'date' && sql`jsonb_path_exists(${stored}, '$.datetime("YYYY-MM-DD")', '{}', TRUE)`,
      );
      return {
        key: `additional_info.${key}`,
        label,
        type: column,
        value: type === 'json' ? sql`(${stored})` : sql`(CASE WHEN ${fits} THEN ${text}::${sql.raw(cast)} END)`,
        hidden: true,
        visibleWhere:
          level === 'private'
            ? !privateReach.isEmpty && inPrivate
            : sql.or(inPrivate, sql`${isAdultSql(alias, actor.calendar)} IS NOT FALSE`),
      };
    });
  }
}
