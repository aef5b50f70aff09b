import { type Calendar, extensionPoint, type Reader, type Transaction } from '@chancery/platform';
import type { Gathering, ScheduleItem } from './gathering';

declare module '@chancery/platform' {
  interface DetailSubjects {
    gathering: Gathering;
  }
}

/**
 * For a domain whose records hang on a gathering. Each is called in the command, before its change, with the gathering
 * locked: it refuses by throwing, or puts its own records in order. They are called while a plugin is off, too.
 */
export interface GatheringWatcher {
  /** `activityIds` are integer ids of `gathering_activities`. */
  removingActivities?(tx: Transaction, gathering: Gathering, activityIds: number[]): Promise<void>;
  removingItem?(tx: Transaction, gathering: Gathering, item: ScheduleItem): Promise<void>;
  losingSteward?(tx: Transaction, gathering: Gathering, memberId: number): Promise<void>;
  cancelling?(tx: Transaction, gathering: Gathering): Promise<void>;
  /** The row stays, marked `deleted`. */
  deleting?(tx: Transaction, gathering: Gathering): Promise<void>;
}
export const GATHERING_WATCHERS = extensionPoint<GatheringWatcher>('gathering watchers');

export interface ProgressOffice {
  /** Names the choice in a request. */
  id: string;
  office_name: string;
  branch_name: string;
}

/** The offices that a member holds now, and whose holder's RSVP may be marked as a royal progress. */
export interface ProgressSource {
  progressOffices(reader: Reader, memberId: number, calendar: Calendar): Promise<ProgressOffice[]>;
}
export const PROGRESS_OFFICES = extensionPoint<ProgressSource>('progress offices');
