import type { Member } from '@chancery/members/api';
import type { Day } from '@chancery/platform';
import type { Concern } from './import-shapes';

export interface Worry<F> {
  field: F;
  code: Concern;
  message: string;
}

const ENDS = { membership_expires_on: 'membership', background_check_expires_on: 'background check' };
type End = keyof typeof ENDS;
const MOST_YEARS_AHEAD = 15;

/** Ends that move earlier, or lie so far ahead that they are a slip. Pass the member only if the reader may see theirs. */
export function worriesOverEnds(given: Partial<Pick<Member, End>>, today: Day, member?: Member): Worry<End>[] {
  return (Object.keys(ENDS) as End[]).flatMap((field): Worry<End> | [] => {
    const [now, was] = [given[field], member?.[field]];
    if (!now || now === was) return [];
    if (member && was && now < was) {
      const message = `The ${ENDS[field]} of ${member.sca_name} would end earlier: on ${now}, not ${was}.`;
      return { field, code: 'EXPIRY_EARLIER', message };
    }
    const years = parseInt(now) - parseInt(today);
    if (years <= MOST_YEARS_AHEAD) return [];
    return { field, code: 'EXPIRY_UNLIKELY', message: `This reads as ${now}, which is ${years} years away. Check it.` };
  });
}
