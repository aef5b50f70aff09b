import { Injectable } from '@nestjs/common';
import type { Actor } from '../access/actor';
import { extensionPoint } from '../modules/extension-point';
import { Registry } from './registry';

/** The record whose detail is being answered. A branch is its own `branch_id`, and a record that is not at one branch has none. */
export interface DetailSubject {
  id: number;
  branch_id: number | null;
}

/**
 * The kinds of record that take details, and what an extension is given of each. A domain adds its own with
 * `declare module '@chancery/platform'`, and passes its detail through `Details.extend`.
 */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface DetailSubjects {}

export interface DetailAddition {
  /** Declare these in the manifest's `detailFields`, so that the spec shows them. */
  fields?: object;
  /** What the reader may do or open here. Tabs and buttons in the web app appear by these names. */
  actions?: string[];
}

/** Adds to another domain's detail response. */
export interface DetailExtension<S extends keyof DetailSubjects = keyof DetailSubjects> {
  readonly subject: S;
  extend(actor: Actor, record: DetailSubjects[S]): DetailAddition | Promise<DetailAddition>;
}
export const DETAILS = extensionPoint<DetailExtension>('details');

@Injectable()
export class Details {
  constructor(private readonly registry: Registry) {}

  async extend<T extends { actions: string[] }, S extends keyof DetailSubjects = keyof DetailSubjects>(
    actor: Actor,
    subject: S,
    record: DetailSubjects[S],
    detail: T,
  ) {
    const extensions = this.registry.active(DETAILS).filter((extension) => extension.subject === subject);
    const additions = await Promise.all(extensions.map((extension) => extension.extend(actor, record)));
    const actions = [...detail.actions, ...additions.flatMap((addition) => addition.actions ?? [])];
    return Object.assign({}, ...additions.map(({ fields }) => fields), detail, { actions }) as T;
  }
}
