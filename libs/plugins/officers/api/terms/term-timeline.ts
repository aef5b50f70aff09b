import { Injectable } from '@nestjs/common';
import { BranchTrees } from '@chancery/branches/api';
import {
  actsFor,
  type Member,
  OWN_DATA,
  type OwnDataSource,
  TIMELINE,
  type TimelineBar,
  type TimelineSource,
} from '@chancery/members/api';
import { type Actor, Contributes, pick, sql } from '@chancery/platform';
import { OfficerAbilities } from '../officer-abilities';
import { ReadTerms } from './read-terms';
import { termStatus } from './term';

@Injectable()
@Contributes(TIMELINE)
@Contributes(OWN_DATA)
export class TermTimeline implements TimelineSource, OwnDataSource {
  constructor(
    private readonly terms: ReadTerms,
    private readonly trees: BranchTrees,
  ) {}

  async bars(actor: Actor, member: Member): Promise<TimelineBar[]> {
    const tree = await this.trees.get();
    const visible = sql.and(
      sql`t.member_id = ${member.id}`,
      !actsFor(actor, member) && actor.reach(OfficerAbilities.view).sql('t.branch_id'),
    );
    return (await this.terms.where(actor, visible)).map((term) => ({
      group: 'Offices',
      label: `${term.office_name} at ${tree.get(term.branch_id)?.name}`,
      status: termStatus(term, actor.calendar.now),
      ...pick(term, ['start_on', 'expires_on']),
    }));
  }

  async ownData(actor: Actor, member: Member) {
    return {
      offices: (await this.bars(actor, member)).map(({ group: _group, label, ...term }) => ({
        office: label,
        ...term,
      })),
    };
  }
}
