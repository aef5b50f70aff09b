import { extensionPoint, type Obstacle, type Reader } from '@chancery/platform';
import type { Permission } from '../permissions/permission';

/**
 * A condition that members can always meet by themselves, such as a second factor. It therefore never counts as the
 * kingdom being without a super user. The tables that it reads must outdate `member_permissions`.
 */
export interface AccountCondition {
  readonly obstacle: Obstacle;
  appliesTo(permission: Pick<Permission, 'is_super_user' | 'requires_warrant'>): boolean;
  /** Those of these members who do not meet it. */
  failedBy(reader: Reader, memberIds: number[]): Promise<number[]>;
}
export const ACCOUNT_CONDITIONS = extensionPoint<AccountCondition>('account conditions');
