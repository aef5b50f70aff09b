import type { UseQueryResult } from '@tanstack/react-query';
import type { ApiError, Schemas } from '@chancery/api-client';
import { useDates } from './dates';
import { Dialog } from './forms/dialog';
import { Loaded } from './states';
import { toned, toneOf } from './status';
import { sentenceCase } from './words';

type Props = { query: UseQueryResult<Schemas['StoryLine'][], ApiError> };

const GIVING = ['signed', 'granted', 'appointed', 'restored'];

/** Who decided what about a record, when and why. */
export function Story({ query }: Props) {
  const dates = useDates();
  return (
    <Loaded query={query}>
      {(lines) => (
        <ol className="story">
          {lines.map(({ at, deed, by, detail, reason }, index) => (
            <li key={index} style={toned(GIVING.includes(deed) ? 'good' : toneOf(deed))}>
              <b>{sentenceCase(deed)}</b>
              {by && ` by ${by}`}
              <time dateTime={at}>{dates.moment(at)}</time>
              {detail && <div>{detail}</div>}
              {reason && <q>{reason}</q>}
            </li>
          ))}
        </ol>
      )}
    </Loaded>
  );
}

export const StoryDialog = ({ query }: Props) => (
  <Dialog title="Who decided">
    <Story query={query} />
  </Dialog>
);
