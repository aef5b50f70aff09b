import { setting, unique } from '@chancery/platform';

export interface StateGroup {
  group: string;
  states: string[];
}

export const GIVEN = 'Given';
export const SCHEDULED = 'Scheduled';
export const NO_ACTION = 'No Action';

/** What a recommendation must have in order to enter a state. */
export const STATE_NEEDS = new Map<string, { field: 'occasion' | 'given_on' | 'close_reason'; what: string }>([
  [SCHEDULED, { field: 'occasion', what: 'an occasion' }],
  [GIVEN, { field: 'given_on', what: 'the day on which it was given' }],
  [NO_ACTION, { field: 'close_reason', what: 'a reason' }],
]);

export const statesOf = (groups: StateGroup[]): string[] => groups.flatMap(({ states }) => states);

function check(groups: StateGroup[]): string | undefined {
  const isName = (name: unknown) => typeof name === 'string' && name.trim() !== '';
  const isGroup = (one?: StateGroup) =>
    isName(one?.group) && Array.isArray(one?.states) && one.states.length > 0 && one.states.every(isName);
  if (!Array.isArray(groups) || !groups.every(isGroup))
    return 'must be a list of groups, each with a group and a list of states';
  const states = statesOf(groups);
  if (unique(states).length < states.length) return 'names a state twice';
  if (STATE_NEEDS.has(states[0]!))
    return `cannot begin with ${states[0]}, since new recommendations take the first state`;
  return states.includes(GIVEN) && states.includes(SCHEDULED)
    ? undefined
    : `must keep the states ${SCHEDULED} and ${GIVEN}`;
}

export const STATE_GROUPS = setting.yaml<StateGroup[]>(
  'Awards.RecommendationStates',
  [
    {
      group: 'In Progress',
      states: [
        'Submitted',
        'In Consideration',
        'Awaiting Feedback',
        'Deferred till Later',
        'King Approved',
        'Queen Approved',
      ],
    },
    { group: 'Scheduling', states: ['Need to Schedule'] },
    { group: 'To Give', states: [SCHEDULED, 'Announced Not Given'] },
    { group: 'Closed', states: [GIVEN, 'No Action'] },
  ],
  'The board’s columns, in groups. A new recommendation takes the first state.',
  { label: 'Columns of the board', editor: 'groups', check },
);

export const PUBLIC_RECOMMENDATIONS = setting.flag(
  'Awards.AllowPublicRecommendations',
  true,
  'Whether visitors may recommend without signing in.',
  { label: 'Visitors may recommend' },
);
