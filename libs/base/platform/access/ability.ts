/** Something that code lets an actor do. Administrators group abilities into permissions. */
export interface Ability {
  /** `domain.verb` */
  readonly name: string;
  /** Completes "may …", in lower case: "sign warrant rosters". */
  readonly label: string;
  /** Counts only when held through a Global permission. */
  readonly kingdomWide: boolean;
}

export const ability = (name: string, label: string): Ability => ({ name, label, kingdomWide: false });
export const kingdomAbility = (name: string, label: string): Ability => ({ name, label, kingdomWide: true });
