import { Controller, Get, Param, Query } from '@nestjs/common';
import { Acting, Actor, Int, Lists, Needs, Open, Returns, sql } from '@chancery/platform';
import { CandidateQuery, RosterCandidate, RosterCandidates, WarrantAbilities } from '@chancery/warrants/api';
import { SEE_TERMS } from '../terms/read-terms';
import { TERM_SOURCE } from '../terms/term';
import { ReadDirectory } from './read-directory';
import { ReadSeats } from './read-seats';
import { BranchSeat, ListedOfficer, ListedOfficersQuery, PublicSeat, SeatsQuery } from './seat-shapes';

class DepartmentCandidatesQuery extends CandidateQuery {
  @Int() department_id!: number;
}

@Controller('officers')
export class SeatsController {
  constructor(
    private readonly seats: ReadSeats,
    private readonly directories: ReadDirectory,
    private readonly candidates: RosterCandidates,
  ) {}

  @Get('directory')
  @Open()
  @Returns([PublicSeat], 'List current officers and required vacancies, with whom each reports to')
  directory(@Acting() actor: Actor, @Query() query: SeatsQuery) {
    return this.directories.seats(actor, query.department_id);
  }

  @Get('directory/officers')
  @Open()
  @Lists(ListedOfficer, 'List current officers by branch, a page at a time')
  listed(@Acting() actor: Actor, @Query() query: ListedOfficersQuery) {
    return this.directories.officers(actor, query);
  }

  @Get('branches/:id')
  @Needs(...SEE_TERMS)
  @Returns([BranchSeat], 'List a branch’s offices, with holders and vacancies')
  atBranch(@Acting() actor: Actor, @Param('id') id: string) {
    return this.seats.atBranch(actor, id);
  }

  @Get('roster-candidates')
  @Needs(WarrantAbilities.request)
  @Lists(RosterCandidate, 'List a department’s officers who lack a warrant for a period')
  rosterCandidates(@Acting() actor: Actor, @Query() query: DepartmentCandidatesQuery) {
    const inDepartment = sql`s.subject_type = ${TERM_SOURCE} AND s.subject_id IN (SELECT t.id FROM officers_officers t
      JOIN officers_offices o ON o.id = t.office_id WHERE o.department_id = ${query.department_id})`;
    return this.candidates.list(actor, query, inDepartment);
  }
}
