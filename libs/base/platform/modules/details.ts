import { Injectable } from '@nestjs/common';
import type { Actor } from '../access/actor';
import { extensionPoint } from './extension-point';
import { Registry } from './registry';

/** The record whose detail is being answered. A branch is its own `branch_id`; a member is the whole `Member`. */
export interface DetailSubject {
  id: number;
  branch_id: number | null;
}

export interface DetailAddition {
  /** Declare these in the manifest's `detailFields`, so that the spec shows them. */
  fields?: object;
  /** What the reader may do or open here. Tabs and buttons in the web app appear by these names. */
  actions?: string[];
}

/** Adds to another domain's detail response. */
export interface DetailExtension {
  readonly subject: 'member' | 'branch';
  extend(actor: Actor, record: DetailSubject): DetailAddition | Promise<DetailAddition>;
}
export const DETAILS = extensionPoint<DetailExtension>('details');

@Injectable()
export class Details {
  constructor(private readonly registry: Registry) {}

  async extend<T extends { actions: string[] }>(actor: Actor, subject: string, record: DetailSubject, detail: T) {
    const extensions = this.registry.active(DETAILS).filter((extension) => extension.subject === subject);
    const additions = await Promise.all(extensions.map((extension) => extension.extend(actor, record)));
    const actions = [...detail.actions, ...additions.flatMap((addition) => addition.actions ?? [])];
    return Object.assign({}, ...additions.map(({ fields }) => fields), detail, { actions }) as T;
  }
}
