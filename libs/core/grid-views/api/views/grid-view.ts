import { Column, Entity, Index } from 'typeorm';
import {
  kingdomAbility,
  migration,
  outdatesCache,
  PUBLIC_RECORD,
  PublicRecord,
  STAMPED,
  Stamped,
} from '@chancery/platform';
import type { ViewConfig } from '../query/view-config';

export const GridAbilities = {
  share: kingdomAbility('grids.share_views', 'share saved views, and choose everyone’s default view'),
};

@Entity('grid_views')
@Index(['grid_key', 'member_id'])
export class GridView extends PublicRecord {
  @Column('text') grid_key!: string;
  /** Null for a view that everyone has. */
  @Column('int', { nullable: true }) member_id!: number | null;
  @Column('text') name!: string;
  // A search can hold someone's private details, so the audit log does not get a copy.
  @Column('jsonb', { select: false }) config!: ViewConfig;
  @Column('int') position!: number;
}

@Entity('grid_defaults')
@Index(['grid_key', 'member_id'])
export class GridDefault extends Stamped {
  @Column('text') grid_key!: string;
  /** Null for everyone's default. */
  @Column('int', { nullable: true }) member_id!: number | null;
  /** A saved view's public id, a system view's id, or `all`. */
  @Column('text') view!: string;
}

export const createGridViews = migration(
  2026_12_19_00015,
  'CreateGridViews',
  `CREATE TABLE grid_views (
    ${PUBLIC_RECORD}, grid_key text NOT NULL, member_id int, name text NOT NULL, config jsonb NOT NULL, position int NOT NULL
  );
  CREATE INDEX ON grid_views (grid_key, member_id);
  CREATE TABLE grid_defaults (${STAMPED}, grid_key text NOT NULL, member_id int, view text NOT NULL);
  CREATE INDEX ON grid_defaults (grid_key, member_id);
  ${outdatesCache('grid_views', 'general')}
  ${outdatesCache('grid_defaults', 'general')}`,
);
