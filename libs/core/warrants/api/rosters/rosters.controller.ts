import { Body, Controller, Get, Param, Patch, Post, Query } from '@nestjs/common';
import { Acting, Actor, Creates, Editable, Lists, Needs, ReasonInput, Returns, SignedIn } from '@chancery/platform';
import { SEE_ROSTERS, WarrantAbilities } from '../warrant-settings';
import { DecideRosters } from './decide-rosters';
import { PrepareRosters } from './prepare-rosters';
import { ReadRosters } from './read-rosters';
import { Roster } from './roster';
import { RosterCandidates } from './roster-candidates';
import {
  CandidateQuery,
  RosterAdditions,
  RosterCandidate,
  RosterChanges,
  RosterDetail,
  RosterInput,
  RosterQuery,
  RosterSummary,
  SigningQuery,
} from './roster-shapes';

@Controller('warrant-rosters')
@Editable(Roster)
export class RostersController {
  constructor(
    private readonly rosters: ReadRosters,
    private readonly candidates: RosterCandidates,
    private readonly preparing: PrepareRosters,
    private readonly decisions: DecideRosters,
  ) {}

  @Get()
  @Needs(...SEE_ROSTERS)
  @Lists(RosterSummary, 'List the rosters with a warrant in reach')
  list(@Acting() actor: Actor, @Query() query: RosterQuery) {
    return this.rosters.list(actor, query);
  }

  @Get('candidates')
  @Needs(WarrantAbilities.request)
  @Lists(RosterCandidate, 'List the roles and offices that lack a warrant')
  listCandidates(@Acting() actor: Actor, @Query() query: CandidateQuery) {
    return this.candidates.list(actor, query);
  }

  @Get(':id')
  @SignedIn()
  @Returns(RosterDetail, 'Read a roster')
  read(@Acting() actor: Actor, @Param('id') id: string) {
    return this.rosters.detail(actor, id);
  }

  @Post()
  @SignedIn()
  @Creates(RosterDetail, 'Request warrants on a new roster')
  async create(@Acting() actor: Actor, @Body() input: RosterInput) {
    return this.rosters.detail(actor, (await this.preparing.create(actor, input)).public_id);
  }

  @Patch(':id')
  @Needs(WarrantAbilities.request)
  @Returns(RosterDetail, 'Change a pending roster. A new warrant voids its signatures')
  async update(@Acting() actor: Actor, @Param('id') id: string, @Body() changes: RosterChanges) {
    await this.preparing.update(actor, id, changes);
    return this.rosters.detail(actor, id);
  }

  @Post(':id/warrants')
  @Needs(WarrantAbilities.request)
  @Returns(RosterDetail, 'Add warrants to a pending roster, which voids its signatures')
  async add(@Acting() actor: Actor, @Param('id') id: string, @Body() additions: RosterAdditions) {
    await this.preparing.update(actor, id, additions, true);
    return this.rosters.detail(actor, id);
  }

  @Post(':id/approve')
  @Needs(WarrantAbilities.approve)
  @Returns(RosterDetail, 'Sign a roster')
  async approve(@Acting() actor: Actor, @Param('id') id: string, @Query() { version }: SigningQuery) {
    await this.decisions.approve(actor, id, version);
    return this.rosters.detail(actor, id);
  }

  @Post(':id/decline')
  @Needs(WarrantAbilities.approve)
  @Returns(RosterDetail, 'Decline a roster')
  async decline(@Acting() actor: Actor, @Param('id') id: string, @Body() { reason }: ReasonInput) {
    await this.decisions.decline(actor, id, reason);
    return this.rosters.detail(actor, id);
  }
}
