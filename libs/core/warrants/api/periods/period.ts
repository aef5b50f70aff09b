import { Column, Entity } from 'typeorm';
import { type Calendar, type Dated, type Day, PublicRecord } from '@chancery/platform';

/** A span of whole days that warrants are cut to fit. Periods may overlap. */
@Entity('warrant_periods')
export class Period extends PublicRecord {
  @Column('text') name!: string;
  @Column('date') start_date!: Day;
  @Column('date') end_date!: Day;
}

export function periodWindow(period: Period, calendar: Calendar): Dated & { expires_on: Date } {
  return { start_on: calendar.startOf(period.start_date), expires_on: calendar.endOf(period.end_date) };
}

/** Of the periods that hold the day, the one that starts latest; among equals, the longest. */
export function periodOn(periods: readonly Period[], day: Day): Period | undefined {
  return periods
    .filter(({ start_date, end_date }) => start_date <= day && day <= end_date)
    .sort((a, b) => b.start_date.localeCompare(a.start_date) || b.end_date.localeCompare(a.end_date))[0];
}
