import type { Actor } from '../access/actor';
import { extensionPoint } from '../modules/extension-point';

/** Something to fill in before an answer is sent. Its value goes into the body under its name. */
export interface InboxField {
  name: string;
  label: string;
  type: 'prose' | 'text' | 'day' | 'member';
  required?: boolean;
  value?: string | null;
  /** For `member`: a route under /api/v1 that lists those to choose from. */
  choices_from?: string;
}

/** One way to answer an item: a call of the API, which the app makes once the reader has confirmed it. */
export interface InboxAnswer {
  /** Items whose answers share a key, and ask for nothing but prose, can be answered together. */
  key: string;
  label: string;
  /** `yes` is the usual answer, and `no` one that cannot be taken back. */
  tone?: 'yes' | 'no';
  /** What will follow. */
  effect: string;
  /** POST, unless this says otherwise. */
  method?: 'PUT';
  /** Under /api/v1. */
  path: string;
  body?: object;
  fields?: InboxField[];
}

export interface InboxItem {
  key: string;
  title: string;
  detail: string;
  /** Since when it has waited. After a week it shows as late. */
  since: Date | null;
  /** Its own page. Give a path only if the reader may open it. */
  path: string | null;
  /** What the reader should have seen before they answer. */
  lines?: string[];
  /** A file to look at first, such as a membership card. */
  attachment?: { label: string; url: string; type: string };
  answers: InboxAnswer[];
}

export interface InboxGroup {
  label: string;
  /** How many wait. `items` may hold only the first of them. */
  total: number;
  /** Where all of them are listed. */
  path: string | null;
  items: InboxItem[];
}

/** Whatever waits for the reader, to be answered on Home. A group with nothing in it is left out. */
export interface InboxSource {
  inbox(actor: Actor, most: number): Promise<InboxGroup[]>;
}
export const INBOX = extensionPoint<InboxSource>('inbox');

export const REASON_FIELD: InboxField = { name: 'reason', label: 'Reason', type: 'prose', required: true };
