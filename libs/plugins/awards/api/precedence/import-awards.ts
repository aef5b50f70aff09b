import { Controller, Injectable, Post, Query, Req } from '@nestjs/common';
import { type FastifyRequest } from 'fastify';
import {
  type Importer,
  ImportOptions,
  ImportReport,
  Imports,
  inBatches,
  Review,
  type Store,
} from '@chancery/imports/api';
import {
  Acting,
  Actor,
  groupBy,
  invalidField,
  Needs,
  raise,
  readUpload,
  Returns,
  Sql,
  sql,
  TakesFile,
  Transaction,
  unique,
} from '@chancery/platform';
import { alsoCalled, dayColumn, requiredColumn, SHEET_LIMITS, textColumn } from '@chancery/spreadsheets';
import { AwardAbilities } from '../award-abilities';
import { Bestowal } from '../bestowals/bestowal';
import { awardsDecidedBy } from '../bestowals/read-bestowals';
import { requireDayHasCome } from '../bestowals/venue';
import { Award } from '../catalogue/award';
import { RANKING } from '../recommendations/recommendation';
import { notNaming } from '../recommendations/recommendation-reach';

const COLUMNS = {
  sca_name: requiredColumn(
    alsoCalled(textColumn(['SCA Name', 'Society Name', 'Recipient']), 'Name', 'Persona Name', 'Recipient Name'),
  ),
  award: requiredColumn(alsoCalled(textColumn(['Award', 'Award Name']), 'Honour', 'Honor', 'Order')),
  given_on: requiredColumn(
    alsoCalled(dayColumn('Date', 'Given On', 'Date Given'), 'Award Date', 'Date Awarded', 'Awarded', 'Date Received'),
  ),
  specialty: alsoCalled(textColumn(['Specialty']), 'Speciality'),
  occasion: alsoCalled(textColumn(['Event', 'Occasion']), 'Gathering', 'Court'),
  branch: alsoCalled(textColumn(['Branch']), 'Home Branch', 'Local Group', 'Group'),
};

interface Bearer {
  key: string;
  id: number;
  sca_name: string;
  branch: string | null;
}

const squeezed = (name: Sql) => sql`regexp_replace(fold_name(${name}), '\\s+', ' ', 'g')`;

/** Past awards. A row that is on record already, by its person, award and day, adds nothing. */
@Injectable()
export class ImportAwards implements Importer<typeof COLUMNS> {
  readonly columns = COLUMNS;

  async plan(tx: Transaction, review: Review<typeof COLUMNS>): Promise<Store> {
    const { actor } = tx;
    await RANKING.takeTurn(tx);
    const words = unique(
      review.sheet.rows.flatMap(({ values }) =>
        [values.sca_name, values.award, values.branch].flatMap((word) => word ?? []),
      ),
    );
    const folded = await tx.rows<{
      word: string;
      key: string;
      own: boolean;
    }>(sql`SELECT word, ${squeezed(sql`word`)} AS key,
      NOT ${notNaming(actor.personId, sql`NULL::int`, sql`word`)} AS own FROM unnest(${words}::text[]) word`);
    const said = new Map(folded.map((one) => [one.word, one]));
    const keyOf = (word = '') => said.get(word)?.key ?? '';
    const awards = await tx.rows<
      Award & { key: string; short: string | null }
    >(sql`SELECT *, ${squeezed(sql`name::text`)} AS key,
      ${squeezed(sql`abbreviation`)} AS short FROM awards_awards ORDER BY deleted DESC NULLS FIRST`);
    const decided = await awardsDecidedBy(tx, actor);
    const bearers = groupBy(
      await tx.rows<Bearer>(sql`SELECT ${squeezed(sql`m.sca_name`)} AS key, m.id, m.sca_name, ${squeezed(sql`b.name::text`)} AS branch
        FROM members m LEFT JOIN branches b ON b.id = m.branch_id
        WHERE m.deleted IS NULL AND ${squeezed(sql`m.sca_name`)} IN (SELECT unnest(${folded.map(({ key }) => key)}::text[]))`),
      ({ key }) => key,
    );
    const onRecord = await tx.rows<{
      event: string;
      member_id: number | null;
      key: string;
    }>(sql`SELECT award_id || ' ' || given_on AS event,
      member_id, ${squeezed(sql`recipient_name`)} AS key FROM awards_bestowals WHERE status = 'given' AND given_on IS NOT NULL`);
    // By the name that it was recorded under too, since a member may have joined or been renamed between two imports.
    const known = new Set(
      onRecord.flatMap(({ event, member_id, key }) => [
        `${event} #${member_id}`,
        `${event} ${member_id ? 'once ' : ''}${key}`,
      ]),
    );
    const added: Partial<Bestowal>[] = [];

    review.judge('sca_name', ({ row, values: { sca_name, award: title, given_on, specialty, occasion, branch } }) => {
      if (!given_on && review.sheet.needsDateOrder) return { outcome: 'problem' };
      if (!sca_name) throw invalidField('sca_name', 'Give the recipient’s name.');
      if (!given_on) throw invalidField('given_on', 'Give the day on which it was given.');
      const short = awards.filter((one) => one.short === keyOf(title) && !one.deleted);
      const award =
        awards.find(({ key }) => key === keyOf(title)) ??
        (short.length === 1
          ? short[0]!
          : raise(invalidField('award', `“${title ?? ''}” names no one award. Use its full name, or add it first.`)));
      if (!decided.includes(award.id))
        throw invalidField('award', `You do not decide ${award.name}. Ask someone who does to import it.`);
      requireDayHasCome(tx, given_on);
      const named = bearers.get(keyOf(sca_name)) ?? [];
      const [member, another] = named.length > 1 ? named.filter((one) => one.branch === keyOf(branch)) : named;
      if (named.length > 1 && (!member || another))
        throw invalidField(
          'sca_name',
          `${named.length} members are called ${sca_name}. Give the Branch of the one who is meant.`,
        );
      const event = `${award.id} ${given_on}`;
      const keys = [
        member ? `${event} #${member.id}` : `${event} once ${keyOf(sca_name)}`,
        `${event} ${keyOf(sca_name)}`,
      ];
      if (keys.some((key) => known.has(key))) return { outcome: 'unchanged' };
      if (said.get(sca_name)!.own && !actor.isSuperUser) {
        review.warn(row, 'sca_name', 'That names you. Someone else must record your award.');
        return { outcome: 'skipped' };
      }
      known.add(keys[member ? 0 : 1]!);
      if (!member)
        review.warn(row, 'sca_name', `No member is called ${sca_name}. The award is listed under that name.`);
      const recipient = { member_id: member?.id ?? null, recipient_name: member?.sca_name ?? sca_name };
      added.push({
        ...recipient,
        award_id: award.id,
        status: 'given',
        given_on,
        specialty: award.specialties.find((one) => one.toLowerCase() === specialty?.toLowerCase()) ?? specialty ?? null,
        occasion: occasion ?? null,
      });
      return { outcome: 'created' };
    });
    return (wrote) => inBatches(tx, added, (batch) => tx.insertAll(Bestowal, batch), wrote);
  }
}

@Controller('imports/awards')
export class ImportAwardsController {
  constructor(
    private readonly imports: Imports,
    private readonly importer: ImportAwards,
  ) {}

  @Post()
  @Needs(AwardAbilities.decide)
  @TakesFile()
  @Returns(ImportReport, 'Import past awards from a spreadsheet')
  async run(@Acting() actor: Actor, @Query() options: ImportOptions, @Req() request: FastifyRequest) {
    return this.imports.runWith(
      this.importer,
      actor,
      'awards',
      await readUpload(request, SHEET_LIMITS.megabytes),
      options,
    );
  }
}
