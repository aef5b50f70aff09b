import { type CallHandler, type ExecutionContext, Injectable, type NestInterceptor, type Type } from '@nestjs/common';
import { ROUTE_ARGS_METADATA } from '@nestjs/common/constants';
import { RouteParamtypes } from '@nestjs/common/enums/route-paramtypes.enum';
import { ExternalContextCreator, ModuleRef, type ParamsFactory } from '@nestjs/core';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { tap } from 'rxjs';
import { DomainError } from '@chancery/basics';
import { accessRuleOf } from '../access/access-rule';
import type { Actor } from '../access/actor';
import { Cache } from '../cache/cache';
import type { EntityClass } from '../database/reader';
import { sql } from '../database/sql';
import type { Transaction } from '../commands/transaction';
import { Settings } from '../settings/settings';
import { setPrecondition } from '../commands/preconditions';
import { matches, tagOf } from './record-tag';

export const RECORD_ROUTE = 'chancery:record-route';

export interface RecordRoute {
  entity: EntityClass;
  parameter: string;
  column?: string;
  beside: string[];
  /** The controller and the method that answer the record's GET. */
  controller: Type;
  read: string;
}

type Request = FastifyRequest<{ Params: Record<string, string> }> & { actor: Actor };

/** The arguments of a GET with the same path and no query. */
const AS_PLAIN_GET: ParamsFactory = {
  exchangeKeyForValue(type, name, [request]: [Request]) {
    if (type === RouteParamtypes.REQUEST) return request;
    const all: Record<string, string> = type === RouteParamtypes.PARAM ? request.params : {};
    return name ? all[name as string] : all;
  },
};

async function lockRow(tx: Transaction, { entity, parameter, column }: RecordRoute, { params }: Request) {
  const table = tx.dataSource.getMetadata(entity);
  const value = params[parameter]!;
  const name = column ?? (/^\d{1,10}$/.test(value) ? 'id' : 'public_id');
  // A record that a name stands for may have no row yet, as a mail in its built-in wording has none.
  if (column) await tx.takeTurn(`${table.tableName} ${value}`);
  const where = name === 'id' ? sql`id = ${value}::bigint` : sql`${sql.identifier(name)} = ${value}`;
  if (table.findColumnWithDatabaseName(name)) await tx.find(entity, where, { lock: true });
}

/** Does for each route what `@Editable` promises. */
@Injectable()
export class TagRecords implements NestInterceptor {
  constructor(
    private readonly modules: ModuleRef,
    private readonly contexts: ExternalContextCreator,
    private readonly cache: Cache,
    private readonly settings: Settings,
  ) {}

  intercept(context: ExecutionContext, next: CallHandler<object | undefined>) {
    const route: RecordRoute = Reflect.getMetadata(RECORD_ROUTE, context.getHandler());
    const [request, reply] = context.getArgs<[Request, FastifyReply]>();
    const ifMatch = request.headers['if-match'];
    if (ifMatch !== undefined && !['GET', 'HEAD'].includes(request.method))
      setPrecondition(request.actor, (tx) => this.requireUnchanged(tx, route, request, ifMatch));
    const bare = (answer: object) => route.beside.reduce((rest, name) => ({ ...rest, [name]: undefined }), answer);
    return next.handle().pipe(tap((answer) => answer && reply.header('etag', `"${tagOf(bare(answer))}"`)));
  }

  private async requireUnchanged(tx: Transaction, route: RecordRoute, request: Request, ifMatch: string) {
    await lockRow(tx, route, request);
    // Whoever held the lock may have outdated what was cached when this request arrived.
    await this.cache.refresh();
    await this.settings.load();
    if (matches(ifMatch, tagOf(await this.read(route, request)))) return;
    throw new DomainError(
      412,
      'PRECONDITION_FAILED',
      'This record has changed since it was read. Read it again, and send the change with its new ETag.',
    );
  }

  private read({ controller, read }: RecordRoute, request: Request): Promise<object> {
    const instance = this.modules.get(controller, { strict: false });
    // Otherwise a tag could confirm a guess at a record that the caller may change but not read.
    const rule = accessRuleOf(instance[read]);
    if (typeof rule === 'object') request.actor.requireAny(rule);
    const bare = { guards: false, interceptors: false, filters: false };
    const handler = this.contexts.create(
      instance,
      instance[read],
      read,
      ROUTE_ARGS_METADATA,
      AS_PLAIN_GET,
      undefined,
      undefined,
      bare,
    );
    return handler(request);
  }
}
