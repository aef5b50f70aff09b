import { BranchDetail } from '@chancery/branches/api';
import { Domain, Sections } from '@chancery/platform';
import { RbacAbilities } from '@chancery/rbac/api';
import { OfficeRule, TermRule } from './gate/office-rule';
import { TermSource } from './gate/term-source';
import { OfficerAbilities, SEE_OFFICES, TERM_REMINDER_DAYS } from './officer-abilities';
import { OfficerStarters } from './officer-starters';
import { OfficerSteps, StarterOfficesController } from './officer-steps';
import { OFFICERS_GUIDE } from './officers-guide';
import { addRoyalProgress, cacheTerms, createOfficers, watchOfficers } from './officers-migration';
import { ChangeOffices } from './offices/change-offices';
import { DepartmentsController } from './offices/departments.controller';
import { Establishments } from './offices/establishment';
import { Department, Office } from './offices/office';
import { OfficesController } from './offices/offices.controller';
import { ReadOffices } from './offices/read-offices';
import { OFFICERS_CSV_PATH, OfficersCsvController } from './reports/officers-csv.controller';
import { PermissionHolders } from './reports/permission-holders';
import { OfficerReportsController } from './reports/reports.controller';
import { SampleOfficers } from './samples/sample-officers';
import { OfficeFinder } from './seats/office-finder';
import { OfficerAttention } from './seats/officer-attention';
import { OfficersOfBranch, OfficesOfMember } from './seats/officer-details';
import { ReadDirectory } from './seats/read-directory';
import { ReadSeats } from './seats/read-seats';
import { SeatGaps } from './seats/seat-gaps';
import { SeatLapses } from './seats/seat-lapses';
import { BranchOfficers } from './seats/seat-shapes';
import { SeatsController } from './seats/seats.controller';
import { Appoint } from './terms/appoint';
import { ChangeTerms } from './terms/change-terms';
import { OfficeReaches } from './terms/office-reach';
import { ProgressOffices } from './terms/progress-offices';
import { ReadTerms } from './terms/read-terms';
import { Succession } from './terms/succession';
import { Term } from './terms/term';
import { TermGrants } from './terms/term-grants';
import { MemberTermsGrid, PutTermsOnRoster, TermsGrid } from './terms/term-grids';
import { TermHolders } from './terms/term-holders';
import { TermMail } from './terms/term-mail';
import { TermStoryController } from './terms/term-story.controller';
import { TermSubjects } from './terms/term-subjects';
import { TermSweep } from './terms/term-sweep';
import { TermTimeline } from './terms/term-timeline';
import { TermsController } from './terms/terms.controller';

const section = Sections.officers;

@Domain({
  name: 'Officers',
  description: 'Departments, offices and who holds them.',
  plugin: { activeByDefault: true },
  controllers: [
    StarterOfficesController,
    DepartmentsController,
    OfficesController,
    TermsController,
    TermStoryController,
    SeatsController,
    OfficerReportsController,
    OfficersCsvController,
  ],
  rootPaths: [OFFICERS_CSV_PATH],
  providers: [
    OfficerSteps,
    OfficeFinder,
    Establishments,
    ReadOffices,
    ChangeOffices,
    OfficeReaches,
    TermGrants,
    Succession,
    Appoint,
    ChangeTerms,
    TermSource,
    TermRule,
    OfficeRule,
    ReadTerms,
    ReadSeats,
    SeatGaps,
    ReadDirectory,
    PermissionHolders,
    SeatLapses,
    TermSubjects,
    TermSweep,
    TermTimeline,
    ProgressOffices,
    TermHolders,
    TermsGrid,
    MemberTermsGrid,
    PutTermsOnRoster,
    OfficersOfBranch,
    OfficesOfMember,
    OfficerAttention,
    OfficerStarters,
    SampleOfficers,
  ],
  entities: [Department, Office, Term],
  migrations: [createOfficers, watchOfficers, addRoyalProgress, cacheTerms],
  cacheGroups: ['officers_terms'],
  abilities: OfficerAbilities,
  settings: [TERM_REMINDER_DAYS],
  mail: Object.values(TermMail),
  detailFields: [[BranchDetail, BranchOfficers]],
  navigation: [
    {
      label: 'Directory',
      path: '/officers/directory',
      bar: 'Officers',
      keywords: 'contact who',
      section,
      order: 10,
      icon: 'directory',
      access: 'open',
    },
    {
      label: 'Reporting chart',
      path: '/officers/chart',
      keywords: 'reports to superior',
      section,
      order: 20,
      icon: 'chart',
      access: 'open',
    },
    {
      label: 'Terms',
      path: '/officers',
      words: ['term', 'warrant'],
      keywords: 'officers list',
      section,
      order: 30,
      icon: 'terms',
      access: [OfficerAbilities.view],
    },
    {
      label: 'Offices',
      path: '/officers/offices',
      place: Sections.setUp,
      about: 'Departments, their offices and who reports to whom.',
      words: ['office', 'warrant', 'role'],
      keywords: 'departments',
      section,
      order: 40,
      icon: 'offices',
      access: SEE_OFFICES,
    },

    {
      label: 'Officers and roles',
      path: '/officers/reports',
      section: Sections.reports,
      order: 10,
      icon: 'officer-reports',
      access: [OfficerAbilities.view, RbacAbilities.view],
    },
  ],
  conflicts: {
    officers_departments_name: { field: 'name', message: 'A department already has that name.' },
    officers_offices_name: { field: 'name', message: 'An office already has that name.' },
    officers_one_per_branch: { message: 'Someone else holds this office at this branch during that time.' },
  },
  ...OFFICERS_GUIDE,
})
export class OfficersModule {}
