import { Body, Controller, Delete, Get, Param, Patch, Post, Query } from '@nestjs/common';
import { PartialType } from '@nestjs/swagger';
import {
  Acting,
  Actor,
  Creates,
  Database,
  DayField,
  Editable,
  fieldRefusal,
  Lists,
  Needs,
  OneOf,
  Page,
  PageQuery,
  type Phase,
  phaseOf,
  PHASES,
  type Reader,
  recordInPath,
  Returns,
  ReturnsNothing,
  Text,
} from '@chancery/platform';
import { SEE_ROSTERS, WarrantAbilities } from '../warrant-settings';
import { Period, periodWindow } from './period';

export const SEE_PERIODS = [...SEE_ROSTERS, WarrantAbilities.managePeriods] as const;

class PeriodInput {
  @Text() name!: string;
  @DayField() start_date!: string;
  @DayField({ description: 'The last day.' }) end_date!: string;
}

class PeriodChanges extends PartialType(PeriodInput, { skipNullProperties: false }) {}

class PeriodDetail extends PeriodInput {
  @Text() id!: string;
  @OneOf(PHASES) status!: Phase;
}

function present({ calendar }: Actor, period: Period): PeriodDetail {
  const { public_id: id, name, start_date, end_date } = period;
  return { id, name, start_date, end_date, status: phaseOf(periodWindow(period, calendar), calendar.now) };
}

function checkOrder({ start_date, end_date }: PeriodInput): void {
  if (end_date < start_date)
    throw fieldRefusal('ENDS_BEFORE_START', 'end_date', 'The last day cannot be before the first.');
}

const periodInPath = (reader: Reader, id: string) => recordInPath(reader, Period, id, 'Warrant period');

@Controller('warrant-periods')
@Editable(Period)
export class PeriodsController {
  constructor(private readonly db: Database) {}

  @Get()
  @Needs(...SEE_PERIODS)
  @Lists(PeriodDetail, 'List warrant periods, the latest first')
  async list(@Acting() actor: Actor, @Query() query: PageQuery) {
    const periods = (await this.db.findAll(Period)).sort((a, b) => b.start_date.localeCompare(a.start_date));
    return Page.of(periods, query).map((period) => present(actor, period));
  }

  @Get(':id')
  @Needs(...SEE_PERIODS)
  @Returns(PeriodDetail, 'Read a warrant period')
  async read(@Acting() actor: Actor, @Param('id') id: string) {
    return present(actor, await periodInPath(this.db, id));
  }

  @Post()
  @Needs(WarrantAbilities.managePeriods)
  @Creates(PeriodDetail, 'Add a warrant period')
  async create(@Acting() actor: Actor, @Body() input: PeriodInput) {
    checkOrder(input);
    return present(actor, await this.db.command(actor, (tx) => tx.insert(Period, input)));
  }

  @Patch(':id')
  @Needs(WarrantAbilities.managePeriods)
  @Returns(PeriodDetail, 'Change a warrant period. Warrants already made keep their dates')
  update(@Acting() actor: Actor, @Param('id') id: string, @Body() changes: PeriodChanges) {
    return this.db.command(actor, async (tx) => {
      const period = await periodInPath(tx, id);
      checkOrder({ ...period, ...changes });
      return present(actor, await tx.update(Period, period, changes));
    });
  }

  @Delete(':id')
  @Needs(WarrantAbilities.managePeriods)
  @ReturnsNothing('Delete a warrant period that no warrant uses')
  delete(@Acting() actor: Actor, @Param('id') id: string) {
    return this.db.command(actor, async (tx) => tx.remove(Period, await periodInPath(tx, id)));
  }
}
