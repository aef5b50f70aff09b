import { RequestMethod, SetMetadata, type Type, UseInterceptors } from '@nestjs/common';
import { METHOD_METADATA, PATH_METADATA } from '@nestjs/common/constants';
import { ApiHeader, ApiResponse, getSchemaPath } from '@nestjs/swagger';
import type { EntityClass } from '../database/reader';
import { ErrorResponse } from '../http/shared-shapes';
import { RECORD_ROUTE, type RecordRoute, TagRecords } from './tag-records';

const { GET, PATCH, PUT, DELETE } = RequestMethod;

export interface EditableOptions {
  /** The record's path within the controller. Its last parameter names the row. By default `:id`. */
  path?: string;
  /** The column which that parameter matches. By default `id` for a number, and otherwise `public_id`. */
  column?: string;
  /** The controller that has the record's GET, if it is another. */
  readBy?: Type;
  /** Further paths at which a PUT changes the record and answers with it. */
  alsoAt?: string[];
  /** Fields that the answer to a change holds beside the record. */
  beside?: string[];
}

function routesOf({ prototype }: Type, paths: string[], methods: RequestMethod[]) {
  const inherited = Object.getOwnPropertyDescriptors(Object.getPrototypeOf(prototype));
  return Object.entries({ ...inherited, ...Object.getOwnPropertyDescriptors(prototype) })
    .filter(([, { value }]) => typeof value === 'function' && paths.includes(Reflect.getMetadata(PATH_METADATA, value)))
    .map(([name, descriptor]) => ({ name, descriptor, method: Reflect.getMetadata(METHOD_METADATA, descriptor.value) }))
    .filter(({ method }) => methods.includes(method));
}

const TAGGED = ApiResponse({
  status: 200,
  headers: { ETag: { description: 'This state of the record, as the caller sees it.', schema: { type: 'string' } } },
});
const CONDITIONAL = [
  ApiHeader({ name: 'If-Match', required: false, description: 'The record’s ETag, as it was last read.' }),
  ApiResponse({ status: 412, description: 'The record has changed', schema: { $ref: getSchemaPath(ErrorResponse) } }),
];

/**
 * Marks the controller of a record that people edit. The answers to its GET, PATCH and PUT carry an ETag, and its PATCH,
 * PUT and DELETE take If-Match, which is checked under the row's lock at the start of the request's first command.
 */
export function Editable(entity: EntityClass, options: EditableOptions = {}) {
  return (controller: Type): void => {
    const { path = ':id', column, readBy = controller, alsoAt = [], beside = [] } = options;
    const [reader] = routesOf(readBy, [path], [GET]);
    if (!reader) throw new Error(`${readBy.name} has no GET ${path}, which an editable record needs.`);
    const parameter = path.slice(path.lastIndexOf(':') + 1);
    const route: RecordRoute = { entity, parameter, column, beside, controller: readBy, read: reader.name };
    const routes = [...routesOf(controller, [path], [GET, PATCH, PUT, DELETE]), ...routesOf(controller, alsoAt, [PUT])];
    for (const { name, descriptor, method } of routes) {
      const decorators = [
        SetMetadata(RECORD_ROUTE, route),
        UseInterceptors(TagRecords),
        ...(method === DELETE ? [] : [TAGGED]),
        ...(method === GET ? [] : CONDITIONAL),
      ];
      for (const decorate of decorators) decorate(controller.prototype, name, descriptor);
    }
  };
}
