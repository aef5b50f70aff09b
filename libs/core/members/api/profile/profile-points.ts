import { type Actor, extensionPoint, Instant, NULLABLE, Text } from '@chancery/platform';
import type { Member } from '../member';

export class TimelineBar {
  @Text({ description: 'Such as Warrants.' }) group!: string;
  @Text({ description: 'Bars with one label share a line, so that a gap shows.' }) label!: string;
  @Text({ description: 'Such as Current, Pending or Expired.' }) status!: string;
  @Instant({ nullable: true, description: 'Null if the start is not on record.' }) start_on!: Date | null;
  @Instant(NULLABLE) expires_on!: Date | null;
}

/** Draws a domain's windows on a member's timeline. Return only what the actor may see. */
export interface TimelineSource {
  bars(actor: Actor, member: Member): Promise<TimelineBar[]>;
}
export const TIMELINE = extensionPoint<TimelineSource>('timeline');

/** A domain's part of the download of one's own data. The actor is the member or their guardian. */
export interface OwnDataSource {
  /** Sections by name, such as `{warrants: […]}`. `reader` is the actor, or an officer who fetches it for them. */
  ownData(actor: Actor, member: Member, reader: Actor): Promise<Record<string, unknown>>;
}
export const OWN_DATA = extensionPoint<OwnDataSource>('own data');
