import { type Schemas } from '@chancery/api-client';
import { count, formatDay } from '@chancery/ui';
export type Agenda = Schemas['CourtAgenda'];
export type Court = Schemas['AgendaCourt'];

/** The hour and minute of a time on a gathering's clock. */
export const hourOf = (time: string | null): string => time?.slice(11) ?? '';

export const courtSpan = ({ starts_at, ends_at, minutes }: Court): string =>
  starts_at
    ? `${formatDay(starts_at.slice(0, 10))}, ${hourOf(starts_at)}${minutes ? ` to ${hourOf(ends_at)}` : ''}`
    : `Wherever they are found, ${count(minutes, 'minute')} in all`;
