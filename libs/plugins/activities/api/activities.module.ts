import { Domain, Sections } from '@chancery/platform';
import { ACTIVITIES_GUIDE } from './activities-guide';
import { createActivities, keepRequestedRole, keepTallies } from './activities-migration';
import {
  ActivityAbilities,
  ENDING_NOTICE_DAYS,
  LAPSE_AFTER_DAYS,
  REMIND_AFTER_DAYS,
  SHARING_OPT_OUT,
} from './activity-settings';
import { ActivitySteps, StarterActivitiesController } from './activity-steps';
import { AuthorizationRecords } from './authorization-records';
import { AnswerRequests } from './authorizations/answer-requests';
import { ApprovalInbox } from './authorizations/approval-inbox';
import { ApprovalsController } from './authorizations/approvals.controller';
import { Approval, Authorization } from './authorizations/authorization';
import { AuthorizationAttention } from './authorizations/authorization-attention';
import { AuthorizationsGrid, QueuesGrid } from './authorizations/authorization-grids';
import { AuthorizationMail } from './authorizations/authorization-mail';
import { AuthorizationStoryController } from './authorizations/authorization-story.controller';
import { AuthorizationSweep } from './authorizations/authorization-sweep';
import { AuthorizationTerms } from './authorizations/authorization-terms';
import { AuthorizationsController } from './authorizations/authorizations.controller';
import { FieldPasses } from './authorizations/field-passes';
import { MemberAuthorizations } from './authorizations/member-authorizations';
import { OpenActivitiesController } from './authorizations/open-activities.controller';
import { OwnAuthorizationLapses } from './authorizations/own-lapses';
import { ReadAuthorizations, SEE_AUTHORIZATIONS } from './authorizations/read-authorizations';
import { ALREADY_PENDING, RequestAuthorizations } from './authorizations/request-authorizations';
import { CardFinder } from './cards/card-finder';
import { CardKey, CardKeys } from './cards/card-keys';
import { Tallies } from './authorizations/tallies';
import { Cards } from './cards/cards';
import { CardsController } from './cards/cards.controller';
import { Activities } from './catalogue/activities';
import { ActivitiesController } from './catalogue/activities.controller';
import { Activity, ActivityGroup } from './catalogue/activity';
import { ActivitiesGrid, ActivityGroupsGrid } from './catalogue/activity-grids';
import { ActivityOverviewController } from './catalogue/activity-overview.controller';
import { ApproverLapses } from './catalogue/approver-lapses';
import { Approvers } from './catalogue/approvers';
import { ActivityGroupsController } from './catalogue/groups.controller';
import { ActivityRule } from './gate/activity-rule';
import { AuthorizationSource } from './gate/authorization-source';
import { ActivityReportsController } from './reports/activity-reports.controller';
import { GateLookupController } from './reports/gate-lookup.controller';
import { SampleActivities } from './sample-activities';

const section = { label: 'Authorizations', order: 25, icon: 'authorizations' };

@Domain({
  name: 'Activities',
  description: 'Activities, the authorizations to take part in them, and the signed card.',
  plugin: { activeByDefault: true },
  controllers: [
    StarterActivitiesController,
    ActivityGroupsController,
    ActivitiesController,
    ActivityOverviewController,
    AuthorizationsController,
    AuthorizationStoryController,
    OpenActivitiesController,
    ApprovalsController,
    CardsController,
    ActivityReportsController,
    GateLookupController,
  ],
  providers: [
    AuthorizationRecords,
    Tallies,
    ActivitySteps,
    CardFinder,
    ApprovalInbox,
    Activities,
    ActivitiesGrid,
    ActivityGroupsGrid,
    Approvers,
    ApproverLapses,
    OwnAuthorizationLapses,
    ReadAuthorizations,
    RequestAuthorizations,
    AnswerRequests,
    FieldPasses,
    AuthorizationTerms,
    AuthorizationSource,
    ActivityRule,
    AuthorizationSweep,
    AuthorizationsGrid,
    QueuesGrid,
    MemberAuthorizations,
    AuthorizationAttention,
    CardKeys,
    Cards,
    SampleActivities,
  ],
  entities: [ActivityGroup, Activity, Authorization, Approval, CardKey],
  migrations: [createActivities, keepRequestedRole, keepTallies],
  cacheGroups: ['activities_tallies'],
  abilities: ActivityAbilities,
  settings: [REMIND_AFTER_DAYS, LAPSE_AFTER_DAYS, ENDING_NOTICE_DAYS, SHARING_OPT_OUT],
  mail: Object.values(AuthorizationMail),
  redirects: { '/members/view-mobile-card': '/activities/card' },
  navigation: [
    {
      label: 'My card',
      path: '/activities/card',
      place: Sections.me,
      bar: 'Card',
      keywords: 'authorization code fighter',
      order: 1.5,
      icon: 'card',
      access: 'signed-in',
    },
    {
      label: 'My queue',
      path: '/activities/queue',
      section,
      order: 10,
      icon: 'queue',
      access: 'signed-in',
      activePaths: ['/activities/respond'],
    },
    {
      label: 'Check a card',
      path: '/activities/check',
      bar: 'Check',
      keywords: 'scan list table marshal',
      section,
      order: 20,
      icon: 'scan',
      access: 'open',
    },
    {
      label: 'Authorizations',
      path: '/activities/authorizations',
      words: ['authorization'],
      section,
      order: 30,
      icon: 'authorizations',
      access: SEE_AUTHORIZATIONS,
    },
    {
      label: 'All queues',
      path: '/activities/queues',
      section,
      order: 40,
      icon: 'queues',
      access: [ActivityAbilities.manageQueues],
    },
    {
      label: 'Activities',
      path: '/activities',
      place: Sections.setUp,
      about: 'What members can be authorized for, and who approves.',
      words: ['authorization'],
      section,
      order: 50,
      icon: 'activities',
      access: [ActivityAbilities.manage],
    },
    {
      label: 'Who is authorized',
      path: '/activities/report',
      place: section,
      section: Sections.reports,
      order: 20,
      icon: 'activity-report',
      access: [ActivityAbilities.view],
    },
  ],
  conflicts: {
    activities_groups_name: { field: 'name', message: 'A group already has that name.' },
    activities_activities_name: { field: 'name', message: 'An activity already has that name.' },
    activities_one_pending: { message: ALREADY_PENDING },
  },
  ...ACTIVITIES_GUIDE,
})
export class ActivitiesModule {}
