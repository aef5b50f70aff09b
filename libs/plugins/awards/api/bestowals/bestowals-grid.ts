import { Injectable } from '@nestjs/common';
import { membersNamed } from '@chancery/members/api';
import {
  Actor,
  anyNamed,
  Contributes,
  type Grid,
  type GridColumn,
  type GridDefinition,
  GRIDS,
  Sql,
  sql,
} from '@chancery/platform';
import { AwardAbilities, HOLD_COURT, SEE_BESTOWALS } from '../award-abilities';
import { AWARD_COLUMN, LEVEL_COLUMN } from '../catalogue/catalogue-grids';
import { BESTOWALS_GRID } from '../recommendations/recommendation-reach';
import { BESTOWAL_STATUSES, BESTOWAL_TABLES, type BestowalStatus, RECIPIENT, TODOS_LEFT } from './bestowal';
import { arrangeable, schedulable, visible } from './bestowal-reach';

const status = (value: BestowalStatus) => ({ field: 'status', operator: 'in', value: [value] });

@Injectable()
@Contributes(GRIDS)
export class BestowalsGrid implements Grid {
  readonly key = BESTOWALS_GRID;
  readonly title = 'Bestowals';
  readonly access = SEE_BESTOWALS;
  readonly exportAbility = AwardAbilities.export;

  define(actor: Actor): GridDefinition {
    const notes = (key: string, label: string, readers: Sql): GridColumn => ({
      key,
      label,
      type: 'string',
      value: sql`CASE WHEN ${readers} THEN s.${sql.identifier(key)} END`,
      width: '24rem',
      hidden: true,
    });
    return {
      from: BESTOWAL_TABLES,
      where: visible(actor),
      id: sql`s.public_id`,
      tieBreak: sql`s.id`,
      mayMatch: (pattern) => sql`SELECT id FROM awards_bestowals WHERE member_id IN (${membersNamed(pattern)})
        UNION ALL SELECT id FROM awards_bestowals WHERE award_id = ${anyNamed('awards_awards', pattern)}
        OR member_id IS NULL AND name_key(recipient_name) LIKE ${pattern} OR name_key(occasion) LIKE ${pattern}`,
      columns: [
        {
          key: 'recipient_name',
          label: 'Recipient',
          type: 'string',
          value: RECIPIENT,
          link: '/awards/bestowals/{id}',
          searchable: true,
          required: true,
        },
        { ...AWARD_COLUMN, searchable: true },
        { key: 'specialty', label: 'Specialty', type: 'string', value: sql`s.specialty`, hidden: true },
        { ...LEVEL_COLUMN, hidden: true },
        {
          key: 'status',
          label: 'Status',
          type: 'badge',
          value: sql`s.status`,
          options: BESTOWAL_STATUSES,
          hidden: true,
        },
        { key: 'occasion', label: 'Occasion', type: 'string', value: sql`s.occasion`, searchable: true },
        { key: 'court', label: 'Court', type: 'string', value: sql`c.display_title`, hidden: true },
        {
          key: 'todos',
          label: 'Still to do',
          type: 'string',
          value: sql`NULLIF(array_to_string(${TODOS_LEFT}, ', '), '')`,
        },
        { key: 'given_on', label: 'Given on', type: 'date', value: sql`s.given_on`, hidden: true },
        ...(HOLD_COURT.some((ability) => actor.can(ability))
          ? [notes('herald_notes', 'To be read out', arrangeable(actor))]
          : []),
        ...(actor.can(AwardAbilities.decide) ? [notes('crown_notes', 'Crown’s notes', schedulable(actor))] : []),
      ],
      exportWhere: (reach) => reach.sql('w.branch_id'),
      sort: [{ field: 'recipient_name', direction: 'asc' }],
      systemViews: [
        { id: 'sys-open', name: 'To give', empty: 'No award waits to be given', filters: [status('open')] },
        {
          id: 'sys-given',
          name: 'Given',
          empty: 'No award has been given',
          filters: [status('given')],
          columns: ['recipient_name', 'award_id', 'occasion', 'given_on'],
          sort: [{ field: 'given_on', direction: 'desc' }],
        },
      ],
      defaultView: 'sys-open',
    };
  }
}
