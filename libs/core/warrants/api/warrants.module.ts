import { Domain, type NavigationItem, Sections } from '@chancery/platform';
import { CancelWarrants } from './cancel-warrants';
import { Period } from './periods/period';
import { PeriodsController, SEE_PERIODS } from './periods/periods.controller';
import { ReadWarrants } from './read-warrants';
import { DecideRosters } from './rosters/decide-rosters';
import { Drafts } from './rosters/drafts';
import { PrepareRosters } from './rosters/prepare-rosters';
import { PutGrantsOnRoster } from './rosters/put-on-roster';
import { ReadRosters } from './rosters/read-rosters';
import { Roster, Signature } from './rosters/roster';
import { RosterCandidates } from './rosters/roster-candidates';
import { RosterInbox } from './rosters/roster-inbox';
import { RosterSigners } from './rosters/roster-signers';
import { RostersController } from './rosters/rosters.controller';
import { SampleWarrants } from './sample-warrants';
import { SignatureRecords } from './signature-records';
import { Warrant } from './warrant';
import { WarrantAttention } from './warrant-attention';
import { MemberWarrantsGrid, PeriodsGrid, RostersGrid, WarrantsGrid } from './warrant-grids';
import { WarrantMail } from './warrant-mail';
import { EndedWarrantRule, SignedWarrantRule } from './warrant-rule';
import {
  ALLOW_SELF_APPROVAL,
  APPROVALS_REQUIRED,
  MEMBERSHIP_MUST_COVER_TERM,
  REMINDER_DAYS,
  SEE_ROSTERS,
  WarrantAbilities,
} from './warrant-settings';
import { WarrantReminders } from './warrant-reminders';
import { WarrantStarters } from './warrant-starters';
import { WarrantSteps } from './warrant-steps';
import { WarrantStoriesController } from './warrant-stories.controller';
import { GrantSubjects, WarrantSubjects } from './warrant-subjects';
import { WarrantSweep } from './warrant-sweep';
import { WarrantTimeline } from './warrant-timeline';
import { WARRANTS_GUIDE } from './warrants-guide';
import { createWarrants, indexWarrantNames, outdateOneWarrant, watchWarrants } from './warrants-migration';
import { WarrantsController } from './warrants.controller';

const navigation: NavigationItem[] = [
  {
    label: 'Rosters',
    path: '/warrant-rosters',
    words: ['roster', 'warrant'],
    keywords: 'sign signatures',
    order: 10,
    icon: 'rosters',
    access: SEE_ROSTERS,
  },
  {
    label: 'Renew warrants',
    path: '/warrant-rosters/new',
    words: ['warrant', 'roster', 'warrant period'],
    order: 5,
    icon: 'periods',
    access: [WarrantAbilities.request],
  },
  {
    label: 'Warrants',
    path: '/warrants',
    words: ['warrant'],
    order: 20,
    icon: 'warrants',
    access: [WarrantAbilities.view],
  },
  {
    label: 'Warrant periods',
    path: '/warrant-periods',
    place: Sections.setUp,
    about: 'The spans of time for which warrants are issued.',
    words: ['warrant period', 'warrant'],
    order: 30,
    icon: 'periods',
    access: SEE_PERIODS,
  },
];

@Domain({
  name: 'Warrants',
  description: 'Periods, rosters and the warrants that back roles.',
  controllers: [PeriodsController, RostersController, WarrantsController, WarrantStoriesController],
  providers: [
    SignatureRecords,
    RosterSigners,
    WarrantSteps,
    RosterInbox,
    WarrantSubjects,
    GrantSubjects,
    Drafts,
    PrepareRosters,
    PutGrantsOnRoster,
    DecideRosters,
    ReadRosters,
    RosterCandidates,
    ReadWarrants,
    CancelWarrants,
    SignedWarrantRule,
    EndedWarrantRule,
    WarrantSweep,
    WarrantTimeline,
    WarrantReminders,
    WarrantAttention,
    WarrantStarters,
    WarrantsGrid,
    MemberWarrantsGrid,
    RostersGrid,
    PeriodsGrid,
    SampleWarrants,
  ],
  entities: [Period, Roster, Signature, Warrant],
  migrations: [createWarrants, watchWarrants, outdateOneWarrant, indexWarrantNames],
  cacheGroups: ['warrants'],
  abilities: WarrantAbilities,
  settings: [APPROVALS_REQUIRED, ALLOW_SELF_APPROVAL, MEMBERSHIP_MUST_COVER_TERM, REMINDER_DAYS],
  navigation: navigation.map((item) => ({ ...item, section: Sections.warrants })),
  mail: Object.values(WarrantMail),
  ...WARRANTS_GUIDE,
})
export class WarrantsModule {}
