import { Injectable } from '@nestjs/common';
import { BranchTrees } from '@chancery/branches/api';
import {
  type Actor,
  CLEARABLE,
  Database,
  inNameOrder,
  type Limit,
  matchesName,
  NamedRef,
  Nested,
  notFound,
  NULLABLE,
  pick,
  sql,
  Text,
  Throttle,
} from '@chancery/platform';
import { inGoodStandingSql } from '../account-status';
import { isAdultSql } from '../age';
import { mayFind } from '../disclosure';
import { ExtraFields } from '../extra-fields';
import { findByPublicId } from '../find-member';
import { Member } from '../member';
import { ExtraFieldValue } from '../member-shapes';
import { reaches, visibleFields } from '../privacy';
import { extraFieldValues } from '../read-members';

export class PublicName {
  @Text() public_id!: string;
  @Text() sca_name!: string;
  @Nested(() => NamedRef, NULLABLE) branch!: NamedRef | null;
}

export class PublicProfile extends PublicName {
  @Text(CLEARABLE) title?: string | null;
  @Text(CLEARABLE) pronouns?: string | null;
  @Text(CLEARABLE) pronunciation?: string | null;
  @Nested(() => ExtraFieldValue, { list: true }) extra_fields!: ExtraFieldValue[];
}

/** Enough for fifty people behind one router to fill in a form at once. */
const LOOKUPS: Limit = { name: 'member lookups', most: 300, minutes: 5 };
const MOST_FOUND = 12;

/** What anyone may learn of the members. */
@Injectable()
export class PublicMembers {
  constructor(
    private readonly db: Database,
    private readonly trees: BranchTrees,
    private readonly extras: ExtraFields,
    private readonly throttle: Throttle,
  ) {}

  async lookUp(actor: Actor, network: string, search: string): Promise<PublicName[]> {
    await this.count(actor, network);
    const found = await this.db.rows<Member>(sql`SELECT m.public_id, m.sca_name, m.branch_id FROM members m
      WHERE ${matchesName(sql`m.search_name`, search)} AND ${inGoodStandingSql('m', actor.calendar)}
        AND COALESCE(${isAdultSql('m', actor.calendar)}, TRUE)
      ORDER BY ${inNameOrder('m.sca_name')}, m.id LIMIT ${MOST_FOUND}`);
    const tree = await this.trees.get();
    return found.map(({ public_id, sca_name, branch_id }) => ({ public_id, sca_name, branch: tree.ref(branch_id) }));
  }

  /** Only by public id, since integer ids can be counted through. A hidden member is as absent as an unknown one. */
  async profile(actor: Actor, network: string, public_id: string): Promise<PublicProfile> {
    await this.count(actor, network);
    const member = await findByPublicId(this.db, public_id);
    if (!member || !mayFind(actor, member)) throw notFound('Member');
    const visible = visibleFields(actor, member);
    return {
      ...pick(
        member,
        (['title', 'pronouns', 'pronunciation'] as const).filter((field) => visible.includes(field)),
      ),
      public_id: member.public_id,
      sca_name: member.sca_name,
      branch: (await this.trees.get()).ref(member.branch_id),
      extra_fields: extraFieldValues(this.extras, actor, member).filter(
        ({ level, value }) => value !== null && reaches('members', level),
      ),
    };
  }

  count(actor: Actor, network: string): Promise<void> {
    return this.throttle.take(LOOKUPS, actor.kind === 'anonymous' ? network : `${actor.kind} ${actor.id}`);
  }
}
