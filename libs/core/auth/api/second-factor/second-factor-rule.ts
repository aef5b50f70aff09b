import { Injectable } from '@nestjs/common';
import {
  type Actor,
  ALWAYS,
  Contributes,
  type Holding,
  type Reader,
  setting,
  Settings,
  sql,
  Subjects,
} from '@chancery/platform';
import { ACCOUNT_CONDITIONS, type AccountCondition } from '@chancery/rbac/api';

export const REQUIRE_SECOND_FACTOR = setting.flag(
  'KMP.RequireSecondFactorForOfficers',
  false,
  'Warrant-backed and super-user permissions count only for members who use a second factor.',
  { label: 'Officers must sign in with a second step', subject: Subjects.warrants, security: true },
);

const isGuarded = (permission: Pick<Holding['permission'], 'is_super_user' | 'requires_warrant'>) =>
  permission.is_super_user || permission.requires_warrant;

export const holdsGuardedPermission = ({ holdings, calendar }: Actor): boolean =>
  holdings.some(({ permission, grant }) => isGuarded(permission) && grant.window.end > calendar.now.getTime());

/** Whoever lacks one can still sign in and set one up, so the rule locks nobody out. */
@Injectable()
@Contributes(ACCOUNT_CONDITIONS)
export class SecondFactorRule implements AccountCondition {
  readonly obstacle = {
    code: 'SECOND_FACTOR_REQUIRED',
    window: ALWAYS,
    explain: () => 'The kingdom requires a second factor for this. It is set up under Account.',
  };
  readonly appliesTo = isGuarded;

  constructor(private readonly settings: Settings) {}

  async failedBy(reader: Reader, memberIds: number[]): Promise<number[]> {
    if (!this.settings.get(REQUIRE_SECOND_FACTOR)) return [];
    return reader.column(
      sql`SELECT unnest(${memberIds}::int[]) EXCEPT SELECT member_id FROM second_factors WHERE confirmed`,
    );
  }
}
