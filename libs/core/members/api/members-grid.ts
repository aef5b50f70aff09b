import { Injectable } from '@nestjs/common';
import { branchColumn } from '@chancery/branches/api';
import {
  type Actor,
  Cache,
  type CacheStore,
  Contributes,
  Database,
  type Grid,
  type GridColumn,
  type GridDefinition,
  GRIDS,
  sql,
} from '@chancery/platform';
import { KMP_STATUSES } from './account-status';
import { accountStatusForSql, kmpStatusForSql, reasonsFor } from './disclosure';
import { ExtraFields } from './extra-fields';
import { memberInPath } from './find-member';
import { ACCOUNT_STATUSES, MemberAbilities } from './member';
import { Warrantability } from './warrantability';

@Injectable()
@Contributes(GRIDS)
export class MembersGrid implements Grid {
  readonly key = 'Members.index.main';
  readonly title = 'Members';
  readonly access = [MemberAbilities.view];
  readonly exportAbility = MemberAbilities.export;
  private readonly totals: CacheStore<number>;

  constructor(
    private readonly db: Database,
    private readonly extras: ExtraFields,
    private readonly warrantability: Warrantability,
    cache: Cache,
  ) {
    this.totals = cache.store({ name: 'members in reach', groups: ['member_homes'], most: 500 });
  }

  define(actor: Actor): GridDefinition {
    const { calendar } = actor;
    const privateReach = actor.reach(MemberAbilities.viewPrivate);
    const visibleWhere = !privateReach.isEmpty && privateReach.sql('m.branch_id');
    const field = (key: string, label: string, more: Partial<GridColumn> = {}): GridColumn => ({
      key,
      label,
      type: 'string',
      value: sql.raw(`m.${key}`),
      ...more,
    });
    const hidden = { hidden: true, visibleWhere };
    const where = sql`m.deleted IS NULL AND ${actor.reach(MemberAbilities.view).sql('m.branch_id')}`;
    return {
      from: sql`members m LEFT JOIN branches b ON b.id = m.branch_id`,
      where,
      total: () => this.totals.get(JSON.stringify(where.compile()), () => this.db.count(sql`members m WHERE ${where}`)),
      id: sql`m.id`,
      tieBreak: sql`m.id`,
      exportWhere: (reach) => reach.sql('m.branch_id'),
      extras: { public_id: sql`m.public_id` },
      columns: [
        field('sca_name', 'SCA name', {
          link: '/members/{public_id}',
          searchable: sql`m.search_name`,
          required: true,
          width: '11rem',
        }),
        field('title', 'Title', { hidden: true }),
        field('pronouns', 'Pronouns', { hidden: true }),
        branchColumn(),
        field('first_name', 'First name', { visibleWhere, searchable: sql`m.search_private` }),
        field('middle_name', 'Middle name', hidden),
        field('last_name', 'Last name', { visibleWhere }),
        field('phone_number', 'Phone', hidden),
        field('street_address', 'Street address', hidden),
        field('city', 'City', hidden),
        field('state', 'State', hidden),
        field('zip', 'Postcode', hidden),
        field('birth_month', 'Birth month', { ...hidden, type: 'integer' }),
        field('birth_year', 'Birth year', { ...hidden, type: 'integer' }),
        field('membership_number', 'Member number', hidden),
        field('membership_expires_on', 'Membership ends', { visibleWhere, type: 'date' }),
        field('background_check_expires_on', 'Background check ends', { ...hidden, type: 'date' }),
        field('account_status', 'Account', {
          type: 'badge',
          value: accountStatusForSql(actor, 'm'),
          options: ACCOUNT_STATUSES,
        }),
        field('status', 'KMP status', {
          type: 'badge',
          value: kmpStatusForSql(actor, 'm'),
          options: KMP_STATUSES,
          hidden: true,
        }),
        field('warrantable', 'Warrantable', {
          type: 'boolean',
          value: this.warrantability.sql('m', calendar),
          // No minor is warrantable, so a filter on it would gather them.
          visibleWhere,
          subRow: (id) => this.whyNotWarrantable(actor, id),
        }),
        field('email_address', 'E-mail', { visibleWhere, type: 'email', value: sql`m.email_address::text` }),
        ...this.extras.columns(actor, 'm'),
        field('additional_info', 'Additional information', { ...hidden, type: 'json' }),
        field('created', 'Added', { type: 'datetime', hidden: true }),
      ],
      sort: [{ field: 'sca_name', direction: 'asc' }],
    };
  }

  private async whyNotWarrantable(actor: Actor, id: string): Promise<string[]> {
    const member = await memberInPath(this.db, id);
    const reasons = (await this.warrantability.reasons(this.db, [member], actor.calendar)).get(member.id)!;
    if (!reasons.length) return ['Nothing stands in the way of a warrant.'];
    return reasonsFor(actor, member, reasons).map(({ message }) => message);
  }
}
