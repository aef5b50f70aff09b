import { Domain } from '@chancery/platform';
import { AwardAbilities, SEE_RECOMMENDATIONS } from './award-abilities';
import { AwardSteps, StarterAwardsController } from './award-steps';
import { AWARDS_GUIDE } from './awards-guide';
import { createAwards, markCopiedContacts, watchAwards } from './awards-migration';
import { Award, AwardDomain, AwardLevel } from './catalogue/award';
import { AwardRule } from './catalogue/award-rule';
import { AwardsController } from './catalogue/awards.controller';
import { AwardDomainsGrid, AwardLevelsGrid, AwardsGrid } from './catalogue/catalogue-grids';
import { AwardDomainsController } from './catalogue/domains.controller';
import { AwardLevelsController } from './catalogue/levels.controller';
import { RecommendationRecords } from './recommendation-records';
import { BoardController } from './recommendations/board.controller';
import { DecideRecommendations } from './recommendations/decide-recommendations';
import { MemberAwards } from './recommendations/member-awards';
import { ReadRecommendations } from './recommendations/read-recommendations';
import { Recommend } from './recommendations/recommend';
import { Recommendation, StateChange } from './recommendations/recommendation';
import { NewRecommendations, RecommendationNotes } from './recommendations/recommendation-extensions';
import { RecommendationSecrecy } from './recommendations/recommendation-reach';
import { RecommendationsGrid } from './recommendations/recommendations-grid';
import { RecommendationsController } from './recommendations/recommendations.controller';
import { PUBLIC_RECOMMENDATIONS, STATE_GROUPS } from './recommendations/states';
import { SampleAwards } from './sample-awards';

const section = { label: 'Awards', order: 40, icon: 'awards' };
const taken = (what: string) => ({ field: 'name', message: `${what} already has that name.` });

@Domain({
  name: 'Awards',
  description: 'Awards, and recommendations for them.',
  plugin: { activeByDefault: true },
  controllers: [
    StarterAwardsController,
    AwardDomainsController,
    AwardLevelsController,
    AwardsController,
    RecommendationsController,
    BoardController,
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
    SampleAwards,
  ],
  entities: [AwardDomain, AwardLevel, Award, Recommendation, StateChange],
  migrations: [createAwards, markCopiedContacts, watchAwards],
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
    { label: 'Court list', path: '/awards/court', section, order: 40, icon: 'court', access: SEE_RECOMMENDATIONS },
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
