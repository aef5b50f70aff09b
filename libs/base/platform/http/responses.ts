import { applyDecorators, HttpCode, Param, StreamableFile, type Type } from '@nestjs/common';
import { ApiExtraModels, ApiOperation, ApiResponse, getSchemaPath } from '@nestjs/swagger';
import { notFound } from '@chancery/basics';
import { Page } from '../database/page';
import { MOST_INTEGER } from './fields';
import { ErrorResponse, Pagination } from './shared-shapes';

const ref = (type: Type) => ({ $ref: getSchemaPath(type) });
const object = (properties: Record<string, object>) => ({
  type: 'object',
  required: Object.keys(properties),
  properties,
});

function operation(summary: string, status: number, response: object, models: Type[] = []) {
  return applyDecorators(
    ApiOperation({ summary }),
    HttpCode(status),
    ApiExtraModels(ErrorResponse, ...models),
    ApiResponse({ status, description: 'Success', ...response }),
    ApiResponse({ status: 'default', description: 'A refusal', schema: ref(ErrorResponse) }),
  );
}

/** 200 with `{data}`: one record, or with `[Type]` a whole list. */
export function Returns(type: Type | [Type], summary: string) {
  const data = Array.isArray(type) ? { type: 'array', items: ref(type[0]) } : ref(type);
  return operation(summary, 200, { schema: object({ data }) }, [type].flat());
}

/** 201 with `{data}`. */
export const Creates = (type: Type, summary: string) =>
  operation(summary, 201, { schema: object({ data: ref(type) }) }, [type]);

/** 200 with a `Page`. `meta` names what it carries besides pagination. */
export function Lists(type: Type, summary: string, meta: Record<string, Type> = {}) {
  const extra = Object.fromEntries(Object.entries(meta).map(([name, shape]) => [name, ref(shape)]));
  const schema = object({
    data: { type: 'array', items: ref(type) },
    meta: object({ pagination: ref(Pagination), ...extra }),
  });
  return operation(summary, 200, { schema }, [type, Pagination, ...Object.values(meta)]);
}

/** An answer that leaves without `{data}` around it. */
export class Bare<T> {
  constructor(private readonly value: T) {}

  toJSON(): T {
    return this.value;
  }
}

/** 200 with a `Bare`. */
export const ReturnsBare = (type: Type, summary: string) => operation(summary, 200, { schema: ref(type) }, [type]);

/** 204. */
export const ReturnsNothing = (summary: string) => operation(summary, 204, {});

/** 200 with a `StreamableFile` of one of these media types. */
export function ReturnsFile(types: string[], summary: string) {
  const content = Object.fromEntries(types.map((type) => [type, { schema: { type: 'string', format: 'binary' } }]));
  return operation(summary, 200, { content });
}

/** An integer id in the path. Anything else names no record. */
export const IntId = (what: string, name = 'id') =>
  Param(name, {
    transform(text: string) {
      if (!/^\d+$/.test(text) || Number(text) > MOST_INTEGER) throw notFound(what);
      return Number(text);
    },
  });

/** Controllers return bare values; this puts them in `{data}`. */
export const enveloped = (value: unknown): unknown =>
  value === undefined || value instanceof Page || value instanceof Bare || value instanceof StreamableFile
    ? value
    : { data: value };
