import { ability, kingdomAbility } from '@chancery/platform';

export const AwardAbilities = {
  view: ability('awards.view', 'read recommendations for a branch’s awards'),
  decide: ability('awards.decide', 'rank, schedule and close recommendations for a branch’s awards'),
  export: ability('awards.export', 'export recommendations and awards'),
  manage: kingdomAbility('awards.manage', 'change awards, their domains and their levels'),
};

export const SEE_RECOMMENDATIONS = [AwardAbilities.view, AwardAbilities.decide] as const;
