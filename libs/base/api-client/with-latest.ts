import { ApiError, type DataOf, exchange, type PathFor, type RequestOf } from './api';

const MOST_TRIES = 5;

export type PathOf<P extends PathFor<'get'>> = RequestOf<P, 'get'> extends { path: infer Path } ? Path : never;

/** The part of a request that names a record, and makes a change to it fail if it is no longer as it was read. */
export interface AsRead<P extends PathFor<'get'>> {
  path: PathOf<P>;
  header: { 'If-Match'?: string };
}

/** Reads a record and changes it, and starts again if someone else changes it in between. */
export async function withLatest<P extends PathFor<'get'>, R>(
  route: P,
  path: PathOf<P>,
  change: (latest: DataOf<P, 'get'>, asRead: AsRead<P>) => Promise<R>,
): Promise<R> {
  for (let tries = 0; tries < MOST_TRIES; tries++) {
    const { answer, headers } = await exchange('get', route, { path });
    const header = { 'If-Match': headers.get('etag') ?? undefined };
    try {
      return await change((answer as { data: DataOf<P, 'get'> }).data, { path, header });
    } catch (error) {
      if (!(error instanceof ApiError && error.status === 412)) throw error;
    }
  }
  throw new ApiError(412, 'PRECONDITION_FAILED', 'Others keep changing this record. Try again in a moment.');
}
