import { Body, Controller, Get, Patch, Post, Query } from '@nestjs/common';
import { Acting, Actor, Creates, Editable, EndInput, IntId, Lists, Needs, Returns, SignedIn } from '@chancery/platform';
import { OfficerAbilities } from '../officer-abilities';
import { Appoint } from './appoint';
import { ChangeTerms } from './change-terms';
import { ReadTerms } from './read-terms';
import { Term } from './term';
import { AppointmentInput, Consequences, TermChanges, TermDetail, TermQuery, TermSummary } from './term-shapes';

const TermId = () => IntId('Officer record');

@Controller('officers/roster')
@Editable(Term)
export class TermsController {
  constructor(
    private readonly terms: ReadTerms,
    private readonly appointing: Appoint,
    private readonly changes: ChangeTerms,
  ) {}

  @Get()
  @SignedIn()
  @Lists(TermSummary, 'List the terms in reach, or one’s own')
  list(@Acting() actor: Actor, @Query() query: TermQuery) {
    return this.terms.list(actor, query);
  }

  @Get(':id')
  @SignedIn()
  @Returns(TermDetail, 'Read a term')
  read(@Acting() actor: Actor, @TermId() id: number) {
    return this.terms.detail(actor, id);
  }

  @Post()
  @Needs(OfficerAbilities.appoint)
  @Creates(TermDetail, 'Appoint an officer')
  async appoint(@Acting() actor: Actor, @Body() input: AppointmentInput) {
    return this.terms.detail(actor, (await this.appointing.appoint(actor, input)).id);
  }

  @Post('preview')
  @Needs(OfficerAbilities.appoint)
  @Returns(Consequences, 'Say what an appointment would do, and store nothing')
  async previewAppointment(@Acting() actor: Actor, @Body() input: AppointmentInput): Promise<Consequences> {
    return { consequences: (await this.appointing.appoint(actor, input, { dryRun: true })).consequences };
  }

  @Patch(':id')
  @Needs(OfficerAbilities.edit)
  @Returns(TermDetail, 'Change a term’s description, address or end')
  async update(@Acting() actor: Actor, @TermId() id: number, @Body() changes: TermChanges) {
    await this.changes.update(actor, id, changes);
    return this.terms.detail(actor, id);
  }

  @Post(':id/release')
  @Needs(OfficerAbilities.release)
  @Returns(TermDetail, 'Release an officer, ending the term, its grant and its warrants')
  async release(@Acting() actor: Actor, @TermId() id: number, @Body() input: EndInput) {
    await this.changes.release(actor, id, input);
    return this.terms.detail(actor, id);
  }

  @Post(':id/release/preview')
  @Needs(OfficerAbilities.release)
  @Returns(Consequences, 'Say what a release would do, and store nothing')
  async previewRelease(@Acting() actor: Actor, @TermId() id: number, @Body() input: EndInput): Promise<Consequences> {
    return { consequences: await this.changes.release(actor, id, input, { dryRun: true }) };
  }

  @Post(':id/request-warrant')
  @SignedIn()
  @Returns(TermDetail, 'Request the next warrant for a term, one’s own included')
  async requestWarrant(@Acting() actor: Actor, @TermId() id: number) {
    await this.changes.requestWarrant(actor, id);
    return this.terms.detail(actor, id);
  }
}
