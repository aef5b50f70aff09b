import { Injectable } from '@nestjs/common';
import {
  type Actor,
  Contributes,
  type Grid,
  type GridDefinition,
  GRIDS,
  JOB_STATUSES,
  JOBS,
  Registry,
  SEND_MAIL,
  sql,
  statusView,
} from '@chancery/platform';
import { mayReadMail, OperationsAbilities, SEE_JOBS } from '../operations-abilities';

const IS_MAIL = sql`j.name = ${SEND_MAIL}`;

@Injectable()
@Contributes(GRIDS)
export class JobsGrid implements Grid {
  readonly key = 'Jobs.index.main';
  readonly title = 'Jobs';
  readonly access = SEE_JOBS;

  constructor(private readonly registry: Registry) {}

  define(actor: Actor): GridDefinition {
    const readsMail = mayReadMail(actor);
    const status = sql`CASE WHEN j.status = 'done' AND ${IS_MAIL} THEN 'sent' ELSE j.status END`;
    const summary = readsMail ? sql`coalesce(j.payload #>> '{sent,subject}', j.summary)` : sql`j.summary`;
    return {
      from: sql`jobs j`,
      where: sql`TRUE`,
      id: sql`j.id`,
      tieBreak: sql`j.id`,
      columns: [
        { key: 'created', label: 'Queued', type: 'datetime', value: sql`j.created`, required: true },
        {
          key: 'name',
          label: 'Job',
          type: 'string',
          value: sql`j.name`,
          searchable: true,
          options: this.registry.all(JOBS).map(({ name }) => name),
        },
        { key: 'summary', label: 'About', type: 'string', value: summary, searchable: true, opens: 'read' },
        {
          key: 'recipient',
          label: 'To',
          type: 'email',
          value: sql`j.payload #>> '{to,address}'`,
          searchable: true,
          visibleWhere: readsMail && IS_MAIL,
        },
        { key: 'status', label: 'Status', type: 'badge', value: status, options: ['sent', ...JOB_STATUSES] },
        { key: 'attempts', label: 'Tries', type: 'integer', value: sql`j.attempts`, hidden: true },
        {
          key: 'run_at',
          label: 'Next try',
          type: 'datetime',
          value: sql`CASE WHEN j.status = 'waiting' THEN j.run_at END`,
          hidden: true,
        },
        { key: 'finished', label: 'Finished', type: 'datetime', value: sql`j.finished`, hidden: true },
        // A mail server's refusal repeats the address.
        {
          key: 'last_error',
          label: 'Last error',
          type: 'string',
          value: sql`j.last_error`,
          visibleWhere: readsMail ? undefined : sql`NOT ${IS_MAIL}`,
        },
      ],
      actions: {
        read: sql`${readsMail}::boolean AND ${IS_MAIL}`,
        retry: sql`${actor.can(OperationsAbilities.retryJobs)}::boolean AND j.status <> 'done' AND j.attempts > 0`,
      },
      sort: [{ field: 'created', direction: 'desc' }],
      systemViews: [
        {
          id: 'sys-mail',
          name: 'Mail',
          empty: 'No mail has been sent lately',
          filters: [{ field: 'name', operator: 'eq', value: SEND_MAIL }],
          columns: ['created', 'summary', 'recipient', 'status', 'last_error'],
        },
        {
          ...statusView('Waiting', ['waiting'], { empty: 'No job is waiting' }),
          columns: ['created', 'name', 'summary', 'attempts', 'run_at', 'last_error'],
        },
        statusView('Failed', ['failed'], {
          description: 'Jobs that Chancery has stopped trying.',
          empty: 'No job has failed',
        }),
        statusView('Done', ['sent', 'done'], { empty: 'No job has finished lately' }),
      ],
      defaultView: 'sys-mail',
    };
  }
}
