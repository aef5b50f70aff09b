import { Controller, Get, Param, Query, StreamableFile } from '@nestjs/common';
import { stringify } from 'csv-stringify/sync';
import {
  clockAt,
  type Gathering,
  GatheringAbilities,
  gatheringInPath,
  requireStewardOr,
} from '@chancery/gatherings/api';
import {
  Acting,
  Actor,
  Database,
  inNameOrder,
  Lists,
  Page,
  PageQuery,
  ReturnsFile,
  SignedIn,
  sql,
} from '@chancery/platform';
import { GateCounts, GateSignIn } from './field-shapes';

/** The sign-ins `r` that were neither refused nor undone. */
export const STANDING = sql`r.kind = 'sign_in' AND NOT r.refused AND NOT EXISTS
  (SELECT FROM field_records u WHERE u.gathering_id = r.gathering_id AND u.undone_key = r.key AND NOT u.refused)`;

function countsOf(people: GateSignIn[]): GateCounts {
  const total = people.length;
  const [minors, members] = [people.filter((one) => one.is_minor).length, people.filter((one) => one.is_member).length];
  return { total, adults: total - minors, minors, members, others: total - members };
}

const yesOrNo = (flag: boolean) => (flag ? 'Yes' : 'No');

@Controller('gatherings/:id/sign-ins')
export class SignInsController {
  constructor(private readonly db: Database) {}

  @Get()
  @SignedIn()
  @Lists(GateSignIn, 'List those who signed in at a gathering, one row for each person', { counts: GateCounts })
  async list(@Acting() actor: Actor, @Param('id') id: string, @Query() query: PageQuery) {
    const people = await this.people(await this.gathering(actor, id));
    const { rows, total, page, perPage } = Page.of(people, query, { usual: 2000, most: 20_000 });
    return new Page(rows, total, page, perPage, { counts: countsOf(people) });
  }

  @Get('export')
  @SignedIn()
  @ReturnsFile(['text/csv'], 'Download a gathering’s sign-ins')
  async export(@Acting() actor: Actor, @Param('id') id: string) {
    const gathering = await this.gathering(actor, id);
    const rows = (await this.people(gathering)).map((one) => [
      ...[one.name, one.branch_name, clockAt(one.at, gathering.timezone).replace('T', ' ')],
      ...[yesOrNo(one.is_member), yesOrNo(one.is_minor), one.adult_name],
    ]);
    await this.db.command(actor, async (tx) =>
      tx.audit({
        action: 'sign-ins exported',
        entity_type: 'gatherings',
        entity_id: gathering.id,
        label: gathering.name,
      }),
    );
    const text = stringify([['Name', 'Branch', 'Signed in', 'Member', 'Minor', 'Responsible adult'], ...rows], {
      escape_formulas: true,
      bom: true,
      record_delimiter: 'windows',
      quoted_match: /[\r\n]/,
    });
    return new StreamableFile(Buffer.from(text), {
      type: 'text/csv; charset=utf-8',
      disposition: `attachment; filename="sign-ins-${gathering.first_day}.csv"`,
    });
  }

  private async gathering(actor: Actor, id: string): Promise<Gathering> {
    const gathering = await gatheringInPath(this.db, id);
    await requireStewardOr(this.db, actor, gathering, GatheringAbilities.gate);
    return gathering;
  }

  /** A member counts once, from their first sign-in. Two newcomers may share a name, so each of those counts. */
  private people({ id }: Gathering): Promise<GateSignIn[]> {
    return this.db.rows(sql`SELECT * FROM (
        SELECT DISTINCT ON (COALESCE(r.member_id, -r.id)) r.member_id, m.public_id, COALESCE(m.sca_name, r.name) AS name,
          b.name::text AS branch_name, r.at, r.is_minor, r.is_member, COALESCE(adult.sca_name, r.adult_name) AS adult_name
        FROM field_records r LEFT JOIN members m ON m.id = r.member_id LEFT JOIN branches b ON b.id = m.branch_id
          LEFT JOIN members adult ON adult.id = r.adult_id
        WHERE r.gathering_id = ${id} AND ${STANDING} ORDER BY COALESCE(r.member_id, -r.id), r.at, r.id) people
      ORDER BY ${inNameOrder('name')}, at, member_id`);
  }
}
