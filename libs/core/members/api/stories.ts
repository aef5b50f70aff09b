import { Injectable } from '@nestjs/common';
import {
  type Actor,
  AuditEntry,
  byId,
  Database,
  type EndableRecord,
  type EntityClass,
  Instant,
  NULLABLE,
  Text,
} from '@chancery/platform';
import { Member } from './member';

/** One decision about a record. */
export class StoryLine {
  @Instant() at!: Date;
  @Text({ description: 'What was done, such as `signed` or `revoked`.' }) deed!: string;
  @Text({ nullable: true, description: 'A member, a service principal or a job. Null if that is not on record.' })
  by!: string | null;
  @Text({ nullable: true, description: 'What followed, such as the new last day.' }) detail!: string | null;
  @Text(NULLABLE) reason!: string | null;
}

/** A line whose `by` may still be a member's id. */
export type Deed = Pick<StoryLine, 'at' | 'deed'> & { by: number | string | null } & Partial<
    Pick<StoryLine, 'detail' | 'reason'>
  >;

type Told = Pick<EndableRecord, 'id' | 'created' | 'created_by'> & Partial<EndableRecord>;

/** The audit actions that move an end, in the words of a story. */
const ENDINGS: Record<string, string> = {
  ...Object.fromEntries(
    ['ended', 'released', 'replaced', 'revoked', 'shortened', 'restored'].map((deed) => [deed, deed]),
  ),
  deactivated: 'ended',
  changed: 'changed',
};

/** Who decided what about a record. The audit log has every turn; a record that came from KMP has only its own columns. */
@Injectable()
export class Stories {
  constructor(private readonly db: Database) {}

  /** How the record began, and each time that its end was moved. `ending` names an end that only its columns tell of. */
  async deedsOf<T extends Told>(
    { calendar }: Actor,
    entity: EntityClass<T>,
    record: T,
    beginning: string,
    ending?: string | false | null,
  ): Promise<Deed[]> {
    const entity_type = this.db.dataSource.getMetadata(entity).tableName;
    const entries = await this.db.findAll(AuditEntry, { entity_type, entity_id: record.id });
    const first = entries.find(({ before }) => before === null);
    const through = (end: unknown, at: Date) => {
      if (!end) return 'It has no end.';
      const time = new Date(end as string);
      if (record.start_on && time <= record.start_on) return 'It never came into force.';
      return time.getTime() === at.getTime() ? 'At once.' : `The last day is ${calendar.formatEnd(time)}.`;
    };
    const moves = entries
      .filter(
        ({ action, after }) =>
          action in ENDINGS && (action === 'restored' || action === 'released' || (after && 'expires_on' in after)),
      )
      .map(({ at, action, actor_name, after, reason }): Deed => ({
        at,
        deed: ENDINGS[action]!,
        by: actor_name,
        detail: after && 'expires_on' in after ? through(after.expires_on, at) : null,
        reason: reason ?? (action === 'restored' ? 'A successor was withdrawn.' : null),
      }));
    const { ended_at, ended_by = null, end_reason } = record;
    const untold = ending && !moves.length && ended_at;
    return [
      { at: record.created, deed: beginning, by: first?.actor_name ?? record.created_by },
      ...moves,
      ...(untold
        ? [
            {
              at: ended_at,
              deed: ending,
              by: ended_by,
              detail: through(record.expires_on, ended_at),
              reason: end_reason,
            },
          ]
        : []),
    ];
  }

  /** In order of time, and otherwise as given. */
  async tell(deeds: Deed[]): Promise<StoryLine[]> {
    const id = deeds.flatMap(({ by }) => (typeof by === 'number' ? by : []));
    const members = byId(await this.db.findAll(Member, { id }, { withDeleted: true }));
    return deeds
      .toSorted((a, b) => a.at.getTime() - b.at.getTime())
      .map(({ at, deed, by, detail = null, reason = null }) => ({
        at,
        deed,
        by: typeof by === 'number' ? (members.get(by)?.sca_name ?? null) : by,
        detail,
        reason,
      }));
  }
}
