import {
  api,
  type AsRead,
  type DataOf,
  type PathFor,
  type PathOf,
  type RequestOf,
  withLatest,
} from '@chancery/api-client';
import { reconcile } from './changes';
import type { FormProps } from './form';

type Readable = PathFor<'get'>;
type Patchable = Readable & PathFor<'patch'>;
type ChangesTo<P extends Patchable> = (RequestOf<P, 'patch'> extends { body: infer Body } ? Body : never) & object;

/** What an edit form takes in place of its own `initial` and `submit`. */
export type Editing<V extends object, R> = Pick<FormProps<V, R>, 'initial' | 'submit' | 'edits'>;

/**
 * As `editing`, for a form whose values are not the body of the record's PATCH. `save` gets a request that holds the
 * changed values, and all the values for a route that wants them. It is not called if nothing is left to change.
 */
export function editingWith<P extends Readable, T, V extends object, R>(
  route: P,
  path: PathOf<P>,
  shown: T,
  valuesOf: (record: T | DataOf<P, 'get'>) => V,
  save: (request: AsRead<P> & { body: Partial<V> }, whole: V) => Promise<R>,
): Editing<V, R | DataOf<P, 'get'>> {
  return {
    edits: true,
    initial: valuesOf(shown),
    submit: (mine, start) =>
      withLatest(route, path, async (latest, asRead) => {
        const { changes, whole } = reconcile(start, mine, valuesOf(latest));
        return Object.keys(changes).length ? save({ ...asRead, body: changes }, whole) : latest;
      }),
  };
}

/**
 * Spread into a form that edits the record which the page has `shown`. Only the fields that the user changed are sent,
 * and where someone else has changed one of those meanwhile, the user sees both values and chooses.
 */
export function editing<P extends Patchable, T, V extends ChangesTo<P>>(
  route: P,
  path: PathOf<P>,
  shown: T,
  valuesOf: (record: T | DataOf<P, 'get'>) => V,
): Editing<V, DataOf<P, 'get'>> {
  const patch = api.patch as unknown as (route: P, request: object) => Promise<DataOf<P, 'get'>>;
  return editingWith(route, path, shown, valuesOf, (request) => patch(route, request));
}
