import { Body, Delete, Get, Inject, Param, Patch, Post, Query, type Type } from '@nestjs/common';
import { byName, conflict, notFound, raise } from '@chancery/basics';
import type { Ability } from '../access/ability';
import { Acting, Needs, SignedIn } from '../access/access-rule';
import { Actor } from '../access/actor';
import { Database } from '../commands/database';
import { PlaceInput, type SortableList } from '../commands/sortable-list';
import { Transaction } from '../commands/transaction';
import { Page, type Paging } from '../database/page';
import type { EntityClass, Reader, Where } from '../database/reader';
import { Creates, IntId, Lists, Returns, ReturnsNothing } from '../http/responses';
import { NamedRef, PageQuery } from '../http/shared-shapes';

type Named = { id: number; name: string; public_id?: string; position?: number };
type Id = string | number;

export interface CatalogueOptions<T extends Named> {
  entity: EntityClass<T>;
  /** As the spec says it: `an award level`, which is listed as `award levels`. */
  one: string;
  /** Where that is not `one` with an s. */
  many?: string;
  /** As a refusal says it: `Level`. */
  what: string;
  manage: Ability;
  /** Without these, anyone who is signed in may read it. */
  see?: readonly [Ability, ...Ability[]];
  /** The bodies of its POST and PATCH; its answer, by default a `NamedRef`; and its list's query. */
  shapes: { input: Type; changes: Type; detail?: Type; query?: Type };
  /** Rows that keep one from being deleted, the column by which they do, and what to say. */
  heldBy: [entity: EntityClass, column: string, message: string];
  /** Gives it an order of its own in place of the alphabet's, and a route to move a row. */
  order?: SortableList<T & { position: number }>;
  /** Paths name a row by its integer id, not its public id. */
  numbered?: boolean;
}

/** The base of a controller for a short list of names, such as award levels. Override its protected methods at need. */
export function NamedCatalogue<T extends Named>(options: CatalogueOptions<T>) {
  const { entity, one, what, manage, see, heldBy, order, numbered } = options;
  const { input, changes, detail = NamedRef, query = PageQuery } = options.shapes;
  const Readers = () => (see ? Needs(...see) : SignedIn());
  const InPath = numbered ? IntId(what) : Param('id');
  // A method's name is in its operation's id, which generated clients use.
  const change = (detail === NamedRef ? 'rename' : 'update') as 'update';
  const idType = numbered ? Number : String;

  class Catalogue {
    @Inject(Database) protected readonly db!: Database;

    @Get()
    @Readers()
    @Lists(detail, `List ${options.many ?? `${one.replace(/^an? /, '')}s`}`)
    @Takes(query)
    list(@Query() asked: Paging) {
      return this.page(asked);
    }

    @Get(':id')
    @Readers()
    @Returns(detail, `Read ${one}`)
    @Takes(idType)
    async read(@InPath id: Id) {
      return this.present(await this.find(this.db, id));
    }

    @Post()
    @Needs(manage)
    @Creates(detail, `Add ${one}`)
    @Takes(Actor, input)
    async create(@Acting() actor: Actor, @Body() values: Partial<T & { position: number }>) {
      await this.check(values);
      return this.present(await this.db.command(actor, (tx) => this.store(tx, values)));
    }

    @Patch(':id')
    @Needs(manage)
    @Returns(detail, `Change ${one}`)
    @Takes(Actor, idType, changes)
    async [change](@Acting() actor: Actor, @InPath id: Id, @Body() values: Partial<T>) {
      const changed = await this.db.command(actor, async (tx) => {
        const row = await this.find(tx, id);
        await this.check(values, row);
        return this.store(tx, values, row);
      });
      return this.present(changed);
    }

    @Post(':id/move')
    @Needs(manage)
    @Returns(detail, `Move ${one} in the order`)
    @Takes(Actor, idType, PlaceInput)
    async move(@Acting() actor: Actor, @InPath id: Id, @Body() place: PlaceInput) {
      return this.present(await this.db.command(actor, async (tx) => order!.move(tx, await this.find(tx, id), place)));
    }

    @Delete(':id')
    @Needs(manage)
    @ReturnsNothing(`Delete ${one} that is not in use`)
    @Takes(Actor, idType)
    delete(@Acting() actor: Actor, @InPath id: Id) {
      return this.db.command(actor, async (tx) => {
        const [holder, column, message] = heldBy;
        const row = await this.find(tx, id);
        if (await tx.find(holder, { [column]: row.id })) throw conflict('IN_USE', message);
        await (order ? order.remove(tx, row) : tx.remove(entity, row));
      });
    }

    protected async page(asked: Paging): Promise<Page<object>> {
      const rows = (await this.db.findAll(entity)).sort(order ? (a, b) => a.position! - b.position! : byName);
      const page = Page.of(rows, asked, this.pageSizes);
      return page.withRows(await Promise.all(page.rows.map((row) => this.present(row))));
    }

    protected readonly pageSizes?: { usual: number; most: number };

    protected present({ id, public_id, name }: T): object | Promise<object> {
      return { id: numbered ? id : public_id, name };
    }

    protected store(tx: Transaction, values: Partial<T>, row?: T): Promise<T> {
      if (row) return tx.update(entity, row, values);
      return order?.append(tx, values as Partial<T & { position: number }>) ?? tx.insert(entity, values);
    }

    /** Refuses by throwing. `row` is the one that is being changed. */
    protected async check(_values: Partial<T>, _row?: T): Promise<void> {}

    /** In a command, the order's turn is taken before the row's lock, as a move of another row takes them. */
    protected async find(reader: Reader, id: Id): Promise<T> {
      const lock = reader instanceof Transaction;
      if (lock) await order?.takeTurn(reader);
      const where = (numbered ? { id } : { public_id: id }) as Where<T>;
      return (await reader.find(entity, where, { lock })) ?? raise(notFound(what));
    }
  }
  if (!order) Reflect.deleteProperty(Catalogue.prototype, 'move');
  return Catalogue;
}

/** Validation and the spec read a parameter's class from what the compiler emits, which cannot follow an option. */
const Takes =
  (...types: unknown[]): MethodDecorator =>
  (prototype, name) =>
    Reflect.defineMetadata('design:paramtypes', types, prototype, name);
