import { Injectable } from '@nestjs/common';
import {
  type Actor,
  Cache,
  type CacheStore,
  conflict,
  Database,
  forbidden,
  notFound,
  Page,
  type PlaceInput,
  raise,
  refusal,
  SortableList,
  sql,
  type Transaction,
  unknownReference,
} from '@chancery/platform';
import type { GridDefaultInput } from '../grid-shapes';
import { Grids } from '../grids';
import { viewIds } from '../query/selection';
import { fitConfig, readConfig, type ReaderViews, type ViewConfig } from '../query/view-config';
import { GridAbilities, GridDefault, GridView } from './grid-view';
import type { GridViewChanges, GridViewDetail, GridViewInput, GridViewQuery } from './view-shapes';

const MOST_VIEWS = 50;
const TABS = new SortableList(GridView, ['grid_key', 'member_id']);
const DETAIL = sql`public_id AS id, grid_key, name, config, member_id IS NULL AS shared, position`;
const readableBy = (actor: Actor) => sql`(member_id IS NULL OR member_id = ${actor.memberId})`;

@Injectable()
export class SavedViews {
  private readonly store: CacheStore<ReaderViews>;

  constructor(
    private readonly db: Database,
    private readonly grids: Grids,
    cache: Cache,
  ) {
    this.store = cache.store({ name: 'saved views', groups: ['general'], most: 2000 });
  }

  /** Shared views first, then the reader's own, each in the order of their tabs. */
  forReader(actor: Actor, key: string): Promise<ReaderViews> {
    return this.store.get(`${key} ${actor.memberId}`, () => this.load(actor, key));
  }

  private async load(actor: Actor, key: string): Promise<ReaderViews> {
    const rows = await this.db.preparedRows<ReaderViews['saved'][number] & { position: number }>(sql`
      SELECT ${DETAIL} FROM grid_views WHERE grid_key = ${key} AND ${readableBy(actor)} UNION ALL
      SELECT view, grid_key, NULL, NULL, member_id IS NULL, 0 FROM grid_defaults WHERE grid_key = ${key} AND ${readableBy(actor)}
      ORDER BY shared DESC, position`);
    const defaultOf = (shared: boolean) => rows.find((row) => !row.position && row.shared === shared)?.id ?? null;
    return {
      saved: rows.filter(({ position }) => position),
      myDefault: defaultOf(false),
      everyonesDefault: defaultOf(true),
    };
  }

  async list(actor: Actor, query: GridViewQuery): Promise<Page<GridViewDetail>> {
    const where = sql.and(readableBy(actor), query.grid_key && sql`grid_key = ${query.grid_key}`);
    const views = await this.db.rows<GridViewDetail>(
      sql`SELECT ${DETAIL} FROM grid_views WHERE ${where} ORDER BY grid_key, shared DESC, position`,
    );
    return Page.of(
      views.filter((view) => this.isFor(actor, view)),
      query,
    );
  }

  async detail(actor: Actor, id: string): Promise<GridViewDetail> {
    const view = await this.db.first<GridViewDetail>(
      sql`SELECT ${DETAIL} FROM grid_views WHERE public_id = ${id} AND ${readableBy(actor)}`,
    );
    return view && this.isFor(actor, view) ? view : raise(notFound('View'));
  }

  async create(actor: Actor, input: GridViewInput): Promise<GridViewDetail> {
    const config = await this.checked(actor, input.grid_key, input.config);
    const view = await this.db.command(actor, async (tx) => {
      const owner = { grid_key: input.grid_key, member_id: ownerFor(actor, input.shared) };
      if ((await this.claimName(tx, owner, input.name)) >= MOST_VIEWS) {
        throw refusal('TOO_MANY_VIEWS', `A grid holds at most ${MOST_VIEWS} views. Delete one first.`);
      }
      const made = await TABS.append(tx, { ...owner, name: input.name, config });
      if (input.is_default) await this.storeDefault(tx, input.grid_key, ownerFor(actor, false), made.public_id);
      return made;
    });
    return this.detail(actor, view.public_id);
  }

  async update(actor: Actor, id: string, { name, config }: GridViewChanges): Promise<GridViewDetail> {
    const checked = config && (await this.checked(actor, (await this.detail(actor, id)).grid_key, config));
    await this.change(actor, id, async (tx, view) => {
      if (name) await this.claimName(tx, view, name);
      await tx.update(GridView, view, { name, config: checked });
    });
    return this.detail(actor, id);
  }

  async move(actor: Actor, id: string, place: PlaceInput): Promise<GridViewDetail> {
    await this.change(actor, id, (tx, view) => TABS.move(tx, view, place));
    return this.detail(actor, id);
  }

  delete(actor: Actor, id: string): Promise<void> {
    return this.change(actor, id, async (tx, view) => {
      await TABS.remove(tx, view);
      await tx.remove(GridDefault, await tx.findAll(GridDefault, { grid_key: view.grid_key, view: id }), false);
    });
  }

  async setDefault(actor: Actor, key: string, { view, everyone }: GridDefaultInput): Promise<void> {
    const open = await this.grids.open(actor, key);
    const owner = ownerFor(actor, everyone);
    const saved = (await this.forReader(actor, key)).saved.filter(({ shared }) => shared || !everyone);
    if (view && !viewIds(open, saved).includes(view)) throw unknownReference('view', everyone ? 'shared view' : 'view');
    await this.db.command(actor, (tx) => this.storeDefault(tx, key, owner, view));
  }

  private isFor(actor: Actor, view: GridViewDetail): boolean {
    return !view.shared || this.grids.mayOpen(actor, view.grid_key);
  }

  private async checked(actor: Actor, key: string, config: object): Promise<ViewConfig> {
    const open = await this.grids.open(actor, key);
    if (!open.features.add_views) throw forbidden('This grid keeps no saved views.');
    const fitted = fitConfig(open, readConfig(config));
    if (fitted.search || fitted.expression || fitted.filters?.length) open.requireFiltering();
    return fitted;
  }

  private async change(
    actor: Actor,
    id: string,
    work: (tx: Transaction, view: GridView) => Promise<unknown>,
  ): Promise<void> {
    await this.db.command(actor, async (tx) => {
      const view =
        (await tx.find(GridView, sql`public_id = ${id} AND ${readableBy(actor)}`)) ?? raise(notFound('View'));
      ownerFor(actor, view.member_id === null);
      await work(tx, view);
    });
  }

  /** Refuses a name that another of the owner's views has, and returns how many others there are. */
  private async claimName(
    tx: Transaction,
    { grid_key, member_id, id }: Pick<GridView, 'grid_key' | 'member_id'> & { id?: number },
    name: string,
  ) {
    await tx.takeTurn(`views of ${grid_key} for ${member_id}`);
    const others = (await tx.findAll(GridView, { grid_key, member_id })).filter((other) => other.id !== id);
    const message = 'A view already has that name.';
    if (others.some((other) => other.name.toLowerCase() === name.toLowerCase()))
      throw conflict('DUPLICATE', message, { fields: { name: message } });
    return others.length;
  }

  private async storeDefault(tx: Transaction, grid_key: string, member_id: number | null, view: string | null) {
    await tx.takeTurn(`views of ${grid_key} for ${member_id}`);
    const note = member_id === null && { label: grid_key };
    await tx.remove(GridDefault, await tx.findAll(GridDefault, { grid_key, member_id }), note);
    if (view) await tx.insert(GridDefault, { grid_key, member_id, view }, note);
  }
}

/** Whose view or default the actor is changing: everyone's, if they may, or their own. */
function ownerFor(actor: Actor, everyone = false): number | null {
  if (!everyone) return actor.requireMember('keep saved views');
  actor.require(GridAbilities.share);
  return null;
}
