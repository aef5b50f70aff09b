import { Body, Controller, Delete, Get, Param, Put, Query } from '@nestjs/common';
import { Acting, Actor, Lists, PageQuery, Returns, ReturnsNothing, SignedIn } from '@chancery/platform';
import { AttendanceInput, OwnAttendance, SharedAttendance } from './attendance-shapes';
import { Attendances } from './attendances';

@Controller('gatherings/:id/attendances')
export class AttendancesController {
  constructor(private readonly attendances: Attendances) {}

  @Get()
  @SignedIn()
  @Lists(SharedAttendance, 'List those who are coming and have shared it with the caller')
  list(@Acting() actor: Actor, @Param('id') id: string, @Query() query: PageQuery) {
    return this.attendances.list(actor, id, query);
  }

  @Put(':member_id')
  @SignedIn()
  @Returns(OwnAttendance, 'Say that one, or one’s child, is coming. A switch that is left out is off')
  put(
    @Acting() actor: Actor,
    @Param('id') id: string,
    @Param('member_id') member: string,
    @Body() input: AttendanceInput,
  ) {
    return this.attendances.put(actor, id, member, input);
  }

  @Delete(':member_id')
  @SignedIn()
  @ReturnsNothing('Withdraw an RSVP')
  withdraw(@Acting() actor: Actor, @Param('id') id: string, @Param('member_id') member: string) {
    return this.attendances.withdraw(actor, id, member);
  }
}
