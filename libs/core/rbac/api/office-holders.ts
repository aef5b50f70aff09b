import { Calendar, extensionPoint, Reader } from '@chancery/platform';

export interface OfficeTerm {
  office_id: number;
  branch_id: number;
  member_id: number;
  /** False for one that has yet to start. */
  current: boolean;
}

/** Lets one plugin name an office that another keeps. Standing is for the caller to check. */
export interface OfficeHolders {
  offices(reader: Reader): Promise<{ id: number; name: string }[]>;
  /** The terms in these offices that have not ended, at any branch. */
  terms(reader: Reader, officeIds: number[], calendar: Calendar): Promise<OfficeTerm[]>;
}
export const OFFICE_HOLDERS = extensionPoint<OfficeHolders>('office holders');
