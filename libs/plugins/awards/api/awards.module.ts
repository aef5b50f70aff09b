import { Domain } from '@chancery/platform';
import { AnswerApprovals } from './approvals/answer-approvals';
import { APPROVAL_MAIL, ApprovalReminders } from './approvals/approval-reminders';
import { ApprovalCases } from './approvals/approval-cases';
import { ApprovalStep, Feedback, Verdict } from './approvals/approval-step';
import { ApproverRule } from './approvals/approver-rule';
import { Approvers } from './approvals/approvers';
import { AskFeedback, FEEDBACK_MAIL } from './approvals/ask-feedback';
import { AwardsInbox } from './approvals/awards-inbox';
import { ReadReview } from './approvals/read-review';
import { ReviewController } from './approvals/review.controller';
import { ApprovalStepsController } from './approvals/steps.controller';
import { AwardAbilities, SEE_BESTOWALS, SEE_RECOMMENDATIONS } from './award-abilities';
import { AwardSteps, StarterAwardsController } from './award-steps';
import { AWARDS_GUIDE } from './awards-guide';
import { createAwards, markCopiedContacts, watchAwards } from './awards-migration';
import { AdoptRecommendations } from './bestowals/adopt-recommendations';
import { Bestowal } from './bestowals/bestowal';
import { BestowalSecrecy } from './bestowals/bestowal-reach';
import { BestowalsGrid } from './bestowals/bestowals-grid';
import { BestowalsController } from './bestowals/bestowals.controller';
import { Bestowing } from './bestowals/bestowing';
import { ChangeBestowals } from './bestowals/change-bestowals';
import { FollowRecommendations } from './bestowals/follow-recommendations';
import { ReadBestowals } from './bestowals/read-bestowals';
import { Award, AwardDomain, AwardLevel } from './catalogue/award';
import { AwardRule } from './catalogue/award-rule';
import { AwardsController } from './catalogue/awards.controller';
import { AwardDomainsGrid, AwardLevelsGrid, AwardsGrid } from './catalogue/catalogue-grids';
import { AwardDomainsController } from './catalogue/domains.controller';
import { AwardLevelsController } from './catalogue/levels.controller';
import { createApprovals, createCourt, createPrecedence } from './court-migration';
import { CourtRecords } from './court-records';
import { AgendaItem } from './court/agenda-item';
import { CourtWatcher } from './court/court-watcher';
import { CourtsController } from './court/courts.controller';
import { HoldCourt } from './court/hold-court';
import { ReadAgendas } from './court/read-agendas';
import { ImportAwards, ImportAwardsController } from './precedence/import-awards';
import { OptOut } from './precedence/opt-out';
import { Precedence } from './precedence/precedence';
import { PrecedenceController } from './precedence/precedence.controller';
import { RecommendationRecords } from './recommendation-records';
import { BoardController } from './recommendations/board.controller';
import { DecideRecommendations } from './recommendations/decide-recommendations';
import { GroupRecommendations } from './recommendations/group-recommendations';
import { MemberAwards } from './recommendations/member-awards';
import { ReadBoard } from './recommendations/read-board';
import { ReadRecommendations } from './recommendations/read-recommendations';
import { Recommend } from './recommendations/recommend';
import { Recommendation, StateChange } from './recommendations/recommendation';
import { NewRecommendations, RecommendationNotes } from './recommendations/recommendation-extensions';
import { RecommendationSecrecy } from './recommendations/recommendation-reach';
import { RecommendationsGrid } from './recommendations/recommendations-grid';
import { RecommendationsController } from './recommendations/recommendations.controller';
import { PUBLIC_RECOMMENDATIONS, STATE_GROUPS } from './recommendations/states';
import { SampleAwards } from './sample-awards';
import { SampleCourt } from './sample-court';

const section = { label: 'Awards', order: 40, icon: 'awards' };
const taken = (what: string) => ({ field: 'name', message: `${what} already has that name.` });

@Domain({
  name: 'Awards',
  description: 'Awards, from recommendation through court to the order of precedence.',
  plugin: { activeByDefault: true },
  controllers: [
    StarterAwardsController,
    AwardDomainsController,
    AwardLevelsController,
    AwardsController,
    RecommendationsController,
    BoardController,
    ReviewController,
    ApprovalStepsController,
    BestowalsController,
    CourtsController,
    PrecedenceController,
    ImportAwardsController,
  ],
  providers: [
    RecommendationRecords,
    AwardSteps,
    AwardRule,
    ReadRecommendations,
    Recommend,
    DecideRecommendations,
    MemberAwards,
    RecommendationNotes,
    NewRecommendations,
    RecommendationSecrecy,
    RecommendationsGrid,
    AwardsGrid,
    AwardDomainsGrid,
    AwardLevelsGrid,
    ReadBoard,
    GroupRecommendations,
    Approvers,
    ApproverRule,
    ApprovalCases,
    AnswerApprovals,
    ApprovalReminders,

    AskFeedback,
    AwardsInbox,
    ReadReview,
    AdoptRecommendations,
    Bestowing,
    FollowRecommendations,
    ReadBestowals,
    ChangeBestowals,
    BestowalSecrecy,
    BestowalsGrid,
    ReadAgendas,
    HoldCourt,
    CourtWatcher,
    CourtRecords,
    Precedence,
    ImportAwards,
    SampleAwards,
    SampleCourt,
  ],
  entities: [
    AwardDomain,
    AwardLevel,
    Award,
    Recommendation,
    StateChange,
    Bestowal,
    AgendaItem,
    ApprovalStep,
    Verdict,
    Feedback,
    OptOut,
  ],
  migrations: [createAwards, markCopiedContacts, watchAwards, createCourt, createApprovals, createPrecedence],
  cacheGroups: ['awards_precedence'],
  mail: [APPROVAL_MAIL, FEEDBACK_MAIL],
  abilities: AwardAbilities,
  settings: [STATE_GROUPS, PUBLIC_RECOMMENDATIONS],
  redirects: { '/awards/recommendations/submit-recommendation': '/awards/recommend' },
  navigation: [
    { label: 'Recommend someone', path: '/awards/recommend', section, order: 10, icon: 'recommend', access: 'open' },
    { label: 'Board', path: '/awards/board', section, order: 20, icon: 'board', access: SEE_RECOMMENDATIONS },
    {
      label: 'Recommendations',
      path: '/awards/recommendations',
      section,
      order: 30,
      icon: 'recommendations',
      access: SEE_RECOMMENDATIONS,
    },
    {
      label: 'Court',
      path: '/awards/court',
      section,
      order: 40,
      icon: 'court',
      access: SEE_BESTOWALS,
      words: ['bestowal'],
    },
    {
      label: 'Order of precedence',
      path: '/awards/precedence',
      section,
      order: 45,
      icon: 'precedence',
      access: 'open',
    },
    { label: 'All awards', path: '/awards', section, order: 50, icon: 'awards', access: 'signed-in' },
  ],
  conflicts: {
    awards_domains_name: taken('A domain'),
    awards_levels_name: taken('A level'),
    awards_awards_name: taken('An award'),
  },
  ...AWARDS_GUIDE,
})
export class AwardsModule {}
