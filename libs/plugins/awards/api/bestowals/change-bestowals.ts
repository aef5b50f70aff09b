import { Injectable } from '@nestjs/common';
import { Gathering, gatheringInField } from '@chancery/gatherings/api';
import { memberKnownTo } from '@chancery/members/api';
import {
  Actor,
  addDays,
  conflict,
  Database,
  type Day,
  fieldRefusal,
  forbidden,
  invalidField,
  notFound,
  raise,
  recordInField,
  sql,
  Transaction,
  unique,
} from '@chancery/platform';
import { Award, MOST_TODOS } from '../catalogue/award';
import { checkSpecialty } from '../recommendations/recommend';
import { RANKING, Recommendation } from '../recommendations/recommendation';
import { notNaming } from '../recommendations/recommendation-reach';
import { Bestowal, BESTOWAL_TABLES, UNSCHEDULED } from './bestowal';
import { arrangeable, correctable, visible } from './bestowal-reach';
import { BestowalChanges, BestowalInput, BestowalTodo } from './bestowal-shapes';
import { Bestowing } from './bestowing';
import { requireDecides } from './read-bestowals';
import { requireDayHasCome, venueAt } from './venue';

const HERALDS_FIELDS = ['court_id', 'herald_notes', 'minutes'];

type Locked = Bestowal & { arranges: boolean; corrects: boolean };

/** Every change takes the turn of the recommendations' ranking, since they follow it. */
export async function lockBestowals(tx: Transaction, publicIds: string[]): Promise<Locked[]> {
  await RANKING.takeTurn(tx);
  const rows =
    await tx.rows<Locked>(sql`SELECT s.*, ${arrangeable(tx.actor)} AS arranges, ${correctable(tx.actor)} AS corrects
    FROM ${BESTOWAL_TABLES} WHERE s.public_id = ANY(${publicIds}) AND ${visible(tx.actor)} ORDER BY s.id`);
  if (rows.length < unique(publicIds).length) throw notFound('Bestowal');
  if (!rows.every(({ arranges }) => arranges)) throw forbidden('You may read this bestowal, but not change it.');
  return rows;
}

const notTheirs = () =>
  forbidden('That is for those who decide this award. A herald sets its court, its words and its time.');

@Injectable()
export class ChangeBestowals {
  constructor(
    private readonly db: Database,
    private readonly bestowing: Bestowing,
  ) {}

  /** Naming a person and an award that already have a bestowal changes that one. Returns its id. */
  create(actor: Actor, { award_id, member_id, recipient_name, ...input }: BestowalInput): Promise<string> {
    return this.db.command(actor, async (tx) => {
      await RANKING.takeTurn(tx);
      const award = await requireDecides(tx, actor, await recordInField(tx, Award, award_id, 'award_id', 'award'));
      const subject = { award_id: award.id, ...(await this.recipient(tx, member_id, recipient_name, input.given_on)) };
      const day = input.given_on;
      const open = await this.bestowing.alike(tx, subject);
      // An award of years ago is not the one that now waits to be given.
      const waiting = open && (!day || day >= addDays(tx.calendar.dayOf(open.created), -30)) ? open : undefined;
      const known = (day && (await this.bestowing.alike(tx, subject, day))) || waiting;
      if (
        known &&
        known.status === 'open' &&
        !(await tx.exists(sql`${BESTOWAL_TABLES} WHERE s.id = ${known.id} AND ${visible(actor)}`))
      )
        return (await this.bestowing.add(tx, { ...subject, ...(await this.fields(tx, award, input)) })).public_id;
      const said = Object.fromEntries(Object.entries(input).filter(([, value]) => value !== null));
      const fields = await this.fields(tx, award, said, known);
      const bestowal = known
        ? await this.bestowing.change(tx, known, { ...fields, recommended: false })
        : await this.bestowing.add(tx, { ...subject, ...fields });
      await this.bestowing.takeIn(tx, bestowal);
      return bestowal.public_id;
    });
  }

  update(actor: Actor, id: string, { member_id, ...changes }: BestowalChanges): Promise<string> {
    return this.withOne(actor, id, async (tx, bestowal) => {
      const named = Object.entries({ member_id, ...changes }).filter(([, value]) => value !== undefined);
      if (bestowal.status === 'cancelled') throw conflict('WRONG_STATE', 'This bestowal is cancelled. Add a new one.');
      if (!bestowal.corrects && (bestowal.status !== 'open' || named.some(([key]) => !HERALDS_FIELDS.includes(key))))
        throw notTheirs();
      const award = (await tx.find(Award, { id: bestowal.award_id }, { withDeleted: true }))!;
      const fields = await this.fields(tx, award, changes, bestowal);
      const recipient = member_id === undefined ? {} : await this.relink(tx, bestowal, member_id);
      const changed = await this.bestowing.change(tx, bestowal, { ...fields, ...recipient });
      if (!(await tx.exists(sql`${BESTOWAL_TABLES} WHERE s.id = ${changed.id} AND ${visible(actor)}`)))
        throw forbidden('That would take the bestowal out of your reach. Ask someone else to do it.');
      return changed.public_id;
    });
  }

  cancel(actor: Actor, id: string, reason: string): Promise<void> {
    return this.withOne(actor, id, async (tx, bestowal) => {
      if (!bestowal.corrects) throw notTheirs();
      if (bestowal.status !== 'open')
        throw conflict('WRONG_STATE', `This bestowal is ${bestowal.status} already. If that is a mistake, delete it.`);
      await this.bestowing.cancel(tx, bestowal, reason);
    });
  }

  delete(actor: Actor, id: string): Promise<void> {
    return this.withOne(actor, id, async (tx, bestowal) => {
      if (!bestowal.corrects) throw notTheirs();
      await tx.remove(Bestowal, await this.bestowing.cancel(tx, bestowal, 'Deleted.'), {
        label: bestowal.recipient_name,
      });
    });
  }

  /** A title that it lacks is added to its list. */
  markTodo(actor: Actor, id: string, { title, done }: BestowalTodo): Promise<void> {
    return this.withOne(actor, id, async (tx, bestowal) => {
      const todos = unique([...bestowal.todos, title]);
      if (todos.length > MOST_TODOS) throw invalidField('title', `A bestowal has at most ${MOST_TODOS} to-dos.`);
      const todos_done = todos.filter((todo) => (todo === title ? done : bestowal.todos_done.includes(todo)));
      await this.bestowing.change(tx, bestowal, { todos, todos_done });
    });
  }

  private withOne<T>(actor: Actor, id: string, work: (tx: Transaction, bestowal: Locked) => Promise<T>): Promise<T> {
    return this.db.command(actor, async (tx) => work(tx, (await lockBestowals(tx, [id]))[0]!));
  }

  private async recipient(tx: Transaction, ref?: string | null, typed?: string | null, given_on?: Day | null) {
    const member = ref ? await memberKnownTo(tx.actor, tx, ref) : undefined;
    const member_id = member?.id ?? null;
    const recipient_name =
      member?.sca_name ?? typed ?? raise(invalidField('member_id', 'Choose a member, or type a name.'));
    const [another] = await tx.column(
      sql`SELECT ${notNaming(tx.actor.personId, sql`${member_id}::int`, sql`${recipient_name}`)}`,
    );
    if (!another && !(given_on && tx.actor.isSuperUser))
      throw fieldRefusal('OWN_AWARD', 'member_id', 'That names you. Someone else must record your award.');
    return { member_id, recipient_name };
  }

  /** A typed name is linked to its member, with the recommendations that bear it. */
  private async relink(tx: Transaction, bestowal: Bestowal, ref: string | null): Promise<Partial<Bestowal>> {
    const recipient = await this.recipient(tx, ref, bestowal.recipient_name, bestowal.given_on);
    const { member_id, recipient_name: nominee_name } = recipient;
    if (member_id === bestowal.member_id) return {};
    if (bestowal.member_id)
      throw fieldRefusal('WRONG_STATE', 'member_id', 'Its recipient is a member already. Delete it, and add another.');
    const typed = await tx.findAll(Recommendation, { bestowal_id: bestowal.id, member_id: null });
    await tx.updateAll(
      Recommendation,
      typed.map((one) => [one, { member_id, nominee_name }]),
    );
    return recipient;
  }

  private async fields(
    tx: Transaction,
    award: Award,
    { gathering_id, court_id, occasion, ...plain }: Omit<BestowalChanges, 'member_id'>,
    before?: Bestowal,
  ): Promise<Partial<Bestowal>> {
    const { specialty, given_on } = plain;
    if (specialty !== before?.specialty) checkSpecialty(award, specialty);
    const current = before?.gathering_id
      ? await tx.find(Gathering, { id: before.gathering_id }, { withDeleted: true })
      : undefined;
    const leaves = gathering_id === null || Boolean(occasion && occasion !== current?.name);
    const gathering = gathering_id ? await gatheringInField(tx, gathering_id) : leaves ? undefined : current;
    if (given_on) requireDayHasCome(tx, given_on, gathering);
    const fields = {
      ...plain,
      ...(given_on !== undefined && { status: given_on ? ('given' as const) : ('open' as const) }),
    };
    if (!gathering) {
      if (court_id) throw invalidField('court_id', 'A court is at a gathering. Give gathering_id too.');
      return { ...fields, ...(current && UNSCHEDULED), ...(occasion !== undefined && { occasion }) };
    }
    if (gathering.id === current?.id && court_id === undefined) return fields;
    const past = given_on === undefined ? before?.status === 'given' : Boolean(given_on);
    return { ...fields, ...(await venueAt(tx, gathering, court_id, past ? undefined : award)) };
  }
}
