import { Injectable } from '@nestjs/common';
import { type Branch, BranchTrees } from '@chancery/branches/api';
import {
  causesAt,
  endsWithin,
  fallsWithin,
  GRANT_RENEWALS,
  type GrantRenewal,
  type Remedy,
  type Lapse,
  LAPSES,
  type LapseSource,
  membersWhoMayLapse,
  type Outlook,
  Remedies,
} from '@chancery/forecast/api';
import { accountObstacles, Member, memberName, Warrantability } from '@chancery/members/api';
import {
  before,
  byId,
  type Calendar,
  contains,
  Contributes,
  Database,
  from,
  gaps,
  groupBy,
  merge,
  notEnded,
  type Obstacle,
  Settings,
  sql,
} from '@chancery/platform';
import { REQUIRE_WARRANTS, warrantGaps } from '@chancery/rbac/api';
import { ReadWarrants } from '@chancery/warrants/api';
import { OfficerAbilities } from '../officer-abilities';
import { Establishments, seatKey } from '../offices/establishment';
import { appliesAt } from '../offices/office';
import { Term, TERM_SOURCE } from '../terms/term';

function termObstacles({ start_on, expires_on }: Term): Obstacle[] {
  const ends = (calendar: Calendar) =>
    `The term ends on ${calendar.formatEnd(expires_on!)}, and no warranted successor follows it.`;
  return [
    { code: 'TERM_NOT_STARTED', window: before(start_on), explain: () => 'The term has not started.' },
    ...(expires_on ? [{ code: 'TERM_ENDED', window: from(expires_on), explain: ends }] : []),
  ];
}

/** A required office is covered while someone holds it, and is warranted where it needs that. */
@Injectable()
@Contributes(LAPSES)
@Contributes(GRANT_RENEWALS)
export class SeatLapses implements LapseSource, GrantRenewal {
  readonly source_type = TERM_SOURCE;

  constructor(
    private readonly db: Database,
    private readonly establishments: Establishments,
    private readonly trees: BranchTrees,
    private readonly warrantability: Warrantability,
    private readonly warrants: ReadWarrants,
    private readonly remedies: Remedies,
    private readonly settings: Settings,
  ) {}

  async lapses(outlook: Outlook): Promise<Lapse[]> {
    const { calendar } = outlook;
    const [{ offices }, tree, remedyFor] = [
      await this.establishments.get(),
      await this.trees.get(),
      await this.remedies.finder(calendar),
    ];
    const seats = groupBy(await this.servings(outlook), ({ term }) => seatKey(term));
    return [...seats.values()].flatMap((servings) => {
      const [office, branch] = [offices.get(servings[0]!.term.office_id)!, tree.get(servings[0]!.term.branch_id)!];
      if (!branch.active || !appliesAt(office, branch)) return [];
      return endsWithin(merge(servings.flatMap(({ windows }) => windows)), outlook).map((at): Lapse => {
        const { member, obstacles, term } = servings.find(({ windows }) =>
          windows.some((window) => contains(window, at - 1)),
        )!;
        const causes = causesAt(obstacles, at, calendar);
        const termEnd = causes.filter(({ code }) => code === 'TERM_ENDED');
        return {
          kind: 'cover',
          at,
          title:
            `${branch.name} is left without a${termEnd.length ? '' : ' warranted'} ${office.name} (now ${member.sca_name})`.replace(
              / a (?=[AEIO])/,
              ' an ',
            ),
          member: memberName(member),
          branch_ids: [branch.id],
          causes: (termEnd.length ? termEnd : causes).map((cause) => ({ ...cause, about: member })),
          remedy: termEnd.length ? this.renewal(member, branch, term.id) : remedyFor(causes, member, branch.id, at),
        };
      });
    });
  }

  renewal(_member: Member, branch: Branch, termId: number | null): Remedy {
    return {
      label: 'Appoint a successor',
      path: `/branches/${branch.public_id}?tab=officers&do=succeed-${termId}`,
      needs: [OfficerAbilities.appoint],
      branch_id: branch.id,
    };
  }

  /** Each term of a required office that has not ended, at a seat where something could end, with when its holder can serve. */
  private async servings(outlook: Outlook) {
    const { calendar, reach, memberId } = outlook;
    const { offices } = await this.establishments.get();
    const required = [...offices.values()].filter((office) => office.required_office).map(({ id }) => id);
    const live = sql`office_id = ANY(${required}) AND ${notEnded('officers_officers', calendar.now)}`;
    const own = sql`(office_id, branch_id) IN (SELECT office_id, branch_id FROM officers_officers WHERE member_id = ${memberId} AND ${live})`;
    const seen = sql`${live} AND (${reach.sql('branch_id')} OR ${own})`;
    const dated = membersWhoMayLapse(outlook, sql`SELECT member_id FROM officers_officers WHERE ${seen}`);
    const terms = await this.db.findAll(
      Term,
      sql`${seen} AND (office_id, branch_id) IN (SELECT office_id, branch_id FROM officers_officers
        WHERE ${live} AND (${fallsWithin('expires_on', outlook)} OR member_id IN (${dated})))`,
    );
    const members = byId(await this.db.findAll(Member, { id: terms.map(({ member_id }) => member_id) }));
    const unwarrantable = await this.warrantability.obstacles(this.db, [...members.values()], calendar);
    const backing = groupBy(
      (await this.warrants.backingOf(this.db, [...members.keys()])).filter(
        ({ subject_type }) => subject_type === TERM_SOURCE,
      ),
      ({ subject_id }) => subject_id,
    );
    return terms.flatMap((term) => {
      const [member, office] = [members.get(term.member_id), offices.get(term.office_id)!];
      if (!member) return [];
      const personal =
        office.requires_warrant && this.settings.get(REQUIRE_WARRANTS)
          ? [...warrantGaps(backing.get(term.id) ?? [], office.name), ...unwarrantable.get(member.id)!]
          : accountObstacles(member);
      const obstacles = [...termObstacles(term), ...personal];
      return [{ term, member, obstacles, windows: gaps(obstacles.map(({ window }) => window)) }];
    });
  }
}
