import { Body, Controller, Delete, Get, Patch, Post, Query } from '@nestjs/common';
import {
  Acting,
  Actor,
  Creates,
  Database,
  Editable,
  IntId,
  Lists,
  Needs,
  notFound,
  PlaceInput,
  raise,
  Returns,
  ReturnsNothing,
  SignedIn,
} from '@chancery/platform';
import { OfficerAbilities, SEE_OFFICES } from '../officer-abilities';
import { ChangeOffices } from './change-offices';
import { Office } from './office';
import { OFFICE_ORDER } from './office-order';
import {
  ChangedOffice,
  DepartmentWithOffices,
  OfficeChanges,
  OfficeDetail,
  OfficeInput,
  OfficeQuery,
} from './office-shapes';
import { ReadOffices } from './read-offices';

@Controller('officers')
@Editable(Office, { path: 'offices/:id', beside: ['recalculated'] })
export class OfficesController {
  constructor(
    private readonly db: Database,
    private readonly offices: ReadOffices,
    private readonly changes: ChangeOffices,
  ) {}

  @Get('establishment')
  @SignedIn()
  @Returns([DepartmentWithOffices], 'Read every department and office, in the kingdom’s order')
  establishment() {
    return this.offices.inOrder();
  }

  @Get('offices')
  @Needs(...SEE_OFFICES)
  @Lists(OfficeDetail, 'List offices')
  list(@Query() query: OfficeQuery) {
    return this.offices.listOffices(query);
  }

  @Get('offices/:id')
  @Needs(...SEE_OFFICES)
  @Returns(OfficeDetail, 'Read an office')
  read(@IntId('Office') id: number) {
    return this.offices.office(id);
  }

  @Post('offices')
  @Needs(OfficerAbilities.manage)
  @Creates(OfficeDetail, 'Add an office')
  async create(@Acting() actor: Actor, @Body() input: OfficeInput) {
    return this.offices.office((await this.changes.create(actor, input)).id);
  }

  @Patch('offices/:id')
  @Needs(OfficerAbilities.manage)
  @Returns(ChangedOffice, 'Change an office, and recalculate its holders')
  async update(
    @Acting() actor: Actor,
    @IntId('Office') id: number,
    @Body() changes: OfficeChanges,
  ): Promise<ChangedOffice> {
    const recalculated = await this.changes.update(actor, id, changes);
    return { ...(await this.offices.office(id)), recalculated };
  }

  @Post('offices/:id/move')
  @Needs(OfficerAbilities.manage)
  @Returns(OfficeDetail, 'Move an office within its department')
  async move(@Acting() actor: Actor, @IntId('Office') id: number, @Body() move: PlaceInput) {
    await this.db.command(actor, async (tx) => {
      const office = (await this.changes.lockAll(tx)).offices.get(id) ?? raise(notFound('Office'));
      await OFFICE_ORDER.move(tx, office, move);
    });
    return this.offices.office(id);
  }

  @Delete('offices/:id')
  @Needs(OfficerAbilities.manage)
  @ReturnsNothing('Delete an office that nobody holds')
  delete(@Acting() actor: Actor, @IntId('Office') id: number) {
    return this.changes.delete(actor, id);
  }
}
