import { ability, kingdomAbility } from '@chancery/platform';

export const AwardAbilities = {
  view: ability('awards.view', 'read recommendations for a branch’s awards'),
  decide: ability('awards.decide', 'rank, schedule and close recommendations for a branch’s awards'),
  herald: ability('awards.herald', 'arrange and record the courts at which a branch’s awards are given'),
  export: ability('awards.export', 'export recommendations and awards'),
  manage: kingdomAbility('awards.manage', 'change awards, their domains and their levels'),
};

export const SEE_RECOMMENDATIONS = [AwardAbilities.view, AwardAbilities.decide] as const;

export const HOLD_COURT = [AwardAbilities.decide, AwardAbilities.herald] as const;

export const SEE_BESTOWALS = [...SEE_RECOMMENDATIONS, AwardAbilities.herald] as const;
