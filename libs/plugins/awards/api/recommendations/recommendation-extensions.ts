import { Injectable } from '@nestjs/common';
import { NOTE_SUBJECTS, type NoteSubject } from '@chancery/notes/api';
import {
  type Actor,
  ATTENTION,
  type AttentionItem,
  type AttentionSource,
  type Badge,
  BADGES,
  Contributes,
  count,
  Database,
  notFound,
  raise,
  type Reader,
  Settings,
  sql,
} from '@chancery/platform';
import { AwardAbilities } from '../award-abilities';
import { Recommendation, RECOMMENDATION_TABLES } from './recommendation';
import { decidable, NOTE_TYPE, readable } from './recommendation-reach';
import { STATE_GROUPS, statesOf } from './states';

@Injectable()
@Contributes(NOTE_SUBJECTS)
export class RecommendationNotes implements NoteSubject<Recommendation> {
  readonly type = NOTE_TYPE;

  constructor(private readonly db: Database) {}

  find(reader: Reader, public_id: string): Promise<Recommendation | undefined> {
    return reader.find(Recommendation, { public_id });
  }

  async access(actor: Actor, { id }: Recommendation) {
    const [decides] = await this.db.prepared.column<boolean>(
      sql`SELECT ${decidable(actor)} FROM ${RECOMMENDATION_TABLES} WHERE r.id = ${id} AND ${readable(actor)}`,
    );
    return { read: true, write: true, seePrivate: decides ?? raise(notFound('Record')) };
  }
}

@Injectable()
@Contributes(BADGES)
@Contributes(ATTENTION)
export class NewRecommendations implements Badge, AttentionSource {
  readonly path = '/awards/board';

  constructor(
    private readonly db: Database,
    private readonly settings: Settings,
  ) {}

  async count(actor: Actor): Promise<number> {
    if (!actor.can(AwardAbilities.decide)) return 0;
    return this.db.prepared.count(
      sql`${RECOMMENDATION_TABLES} WHERE r.state = ${sql.constant(statesOf(this.settings.get(STATE_GROUPS))[0]!)} AND ${decidable(actor)}`,
    );
  }

  async attention(actor: Actor): Promise<AttentionItem[]> {
    const waiting = await this.count(actor);
    return waiting
      ? [
          {
            kind: 'act',
            title: `Read ${count(waiting, 'new award recommendation')}`,
            detail: 'They wait in the board’s first column.',
            path: this.path,
          },
        ]
      : [];
  }
}
