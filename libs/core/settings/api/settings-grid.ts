import { Injectable } from '@nestjs/common';
import {
  type Actor,
  Contributes,
  Domains,
  type Grid,
  type GridDefinition,
  GRIDS,
  nameColumn,
  SETTING_TYPES,
  sql,
} from '@chancery/platform';
import { SEE_SETTINGS, SettingsAbilities } from './settings-abilities';

const GROUP = sql`split_part(s.name, '.', 1)`;
const VALUE = sql`CASE WHEN s.secret THEN '(secret)'
  WHEN s.type = 'boolean' THEN CASE s.value WHEN 'true' THEN 'Yes' ELSE 'No' END
  WHEN s.type = 'yaml' AND jsonb_typeof(s.value) = 'array' THEN (SELECT string_agg(item, ', ') FROM jsonb_array_elements_text(s.value) item)
  ELSE s.value #>> '{}' END`;

@Injectable()
@Contributes(GRIDS)
export class SettingsGrid implements Grid {
  readonly key = 'AppSettings.index.main';
  readonly title = 'Settings';
  readonly access = SEE_SETTINGS;
  readonly exportAbility = SettingsAbilities.edit;

  constructor(private readonly domains: Domains) {}

  define(actor: Actor): GridDefinition {
    const declared = this.domains.settings;
    const required = sql`s.name = ANY(${declared.map(({ name }) => name)})`;
    const barred = declared.filter(({ security }) => security && !actor.isSuperUser).map(({ name }) => name);
    const edit = sql`${actor.can(SettingsAbilities.edit)}::boolean AND s.name <> ALL(${barred}::text[])`;
    const groups = [...new Set(declared.map(({ name }) => name.split('.')[0]!))].sort();
    return {
      from: sql`settings s`,
      where: sql`TRUE`,
      id: sql`s.name`,
      tieBreak: sql`s.id`,
      columns: [
        nameColumn('s', { label: 'Setting', opens: 'edit' }),
        { key: 'value', label: 'Value', type: 'string', value: VALUE, searchable: true },
        {
          key: 'description',
          label: 'Description',
          type: 'string',
          value: sql`s.description`,
          searchable: true,
          width: '16rem',
        },
        {
          key: 'group',
          label: 'Group',
          type: 'string',
          value: GROUP,
          hidden: true,
          options: sql`SELECT DISTINCT ${GROUP} AS value, ${GROUP} AS label FROM settings s`,
        },
        { key: 'type', label: 'Type', type: 'string', value: sql`s.type`, options: SETTING_TYPES, hidden: true },
        { key: 'required', label: 'Required', type: 'boolean', value: required, hidden: true },
        {
          key: 'modified',
          label: 'Changed',
          type: 'datetime',
          value: sql`CASE WHEN s.version = 0 THEN s.modified END`,
          hidden: true,
        },
      ],
      actions: {
        edit,
        reset: sql`${edit} AND ${required} AND s.version = 0`,
        delete: sql`${edit} AND NOT ${required}`,
      },
      sort: [{ field: 'name', direction: 'asc' }],
      pageSize: 50,
      systemViews: [
        ...groups.map((name) => ({
          id: `sys-${name.toLowerCase()}`,
          name,
          filters: [{ field: 'group', operator: 'eq', value: name }],
        })),
        {
          id: 'sys-custom',
          name: 'Custom',
          description: 'Settings that the kingdom has added, such as an extra field for members.',
          empty: 'The kingdom has added no setting of its own',
          filters: [{ field: 'required', operator: 'eq', value: false }],
        },
      ],
    };
  }
}
