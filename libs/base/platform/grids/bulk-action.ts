import type { Actor } from '../access/actor';
import { extensionPoint } from '../modules/extension-point';

export const MOST_BULK_ROWS = 500;

/** What an action made of all its rows together. */
export interface BulkProduct {
  /** A path in the web app. */
  link?: string;
  /** For the reader to copy. */
  text?: string;
}

/** Something to do to many rows of a grid. The grid adds the selection, the preview and the report. */
export interface GridBulkAction<Input extends object = object> {
  /** Unique in its grids. A `grid.dialogs` slot with this key asks for the input. */
  readonly key: string;
  readonly label: string;
  /** The keys of the grids that offer it, of any domain. */
  readonly grids: readonly string[];
  /** A class of field decorators. Without one, the action takes no input. */
  readonly input?: new () => Input;
  /** Whether the actor could take it on any row. `each` still checks the row. */
  offeredTo(actor: Actor): boolean;
  /**
   * Runs the ordinary command for a row that the actor can read, and says its effect in a sentence. It refuses by
   * throwing. In a preview, every command that it runs as this actor is rolled back.
   */
  each(actor: Actor, id: string, input: Input): Promise<string>;
  /** For rows that become one thing, such as a roster. `each` is then only ever a preview, and this gets those that passed. */
  together?(actor: Actor, ids: string[], input: Input): Promise<BulkProduct>;
}
export const BULK_ACTIONS = extensionPoint<GridBulkAction>('bulk actions');
