import { Injectable } from '@nestjs/common';
import {
  type Actor,
  Bound,
  BULK_ACTIONS,
  CLEARABLE,
  conflict,
  Contributes,
  Database,
  DomainError,
  type GridBulkAction,
  refusal,
  sql,
  Text,
} from '@chancery/platform';
import type { SubjectName } from '../subject-name';
import { WarrantAbilities } from '../warrant-settings';
import { forSubjects, WarrantSubjects } from '../warrant-subjects';
import { Drafts } from './drafts';
import { PrepareRosters } from './prepare-rosters';
import { later } from './qualify';

class NewRosterInput {
  @Text() name!: string;
  @Bound(CLEARABLE) start_on?: string | null;
}

/** A roster's refusal starts each reason with its holder and subject, which the report gives already. */
function withoutNames(error: unknown): never {
  if (!(error instanceof DomainError) || error.code !== 'WARRANT_REFUSED') throw error;
  const reasons = error.details?.reasons ?? [];
  throw refusal(error.code, reasons.map(({ message }) => message.replace(/^.*?, as .*?: /s, '')).join(' '));
}

/** Makes one roster of many rows. A grid of any kind of subject gets it by saying how its rows are named. */
@Injectable()
export abstract class PutOnRoster implements GridBulkAction<NewRosterInput> {
  readonly key = 'put_on_roster';
  readonly label = 'Put on a roster';
  readonly input = NewRosterInput;
  abstract readonly grids: string[];

  constructor(
    private readonly db: Database,
    private readonly rosters: PrepareRosters,
    private readonly subjects: WarrantSubjects,
    private readonly drafts: Drafts,
  ) {}

  protected abstract subject(id: string): SubjectName;

  offeredTo = (actor: Actor) => actor.can(WarrantAbilities.request);

  async each(actor: Actor, id: string, input: NewRosterInput): Promise<string> {
    const { calendar } = actor;
    // First, so that the rest is told only to someone who may request this warrant.
    await this.together(actor, [id], input).catch(withoutNames);
    const subject = (await this.subjects.named(this.db, [this.subject(id)]))[0]!;
    if ('needs_warrant' in subject && !subject.needs_warrant)
      throw conflict('NO_WARRANT_NEEDED', 'This needs no warrant.');
    const start_on = input.start_on ? calendar.startOf(input.start_on) : undefined;
    const term = (await this.drafts.of(this.db, [{ subject, start_on }], calendar))[0]!.term!;
    const cover = await this.db.first<{ decision: string }>(sql`SELECT decision FROM warrants
      WHERE ${forSubjects([subject])} AND decision IN ('Pending', 'Approved')
        AND start_on <= ${later(term.start_on, calendar.now)} AND expires_on >= ${term.expires_on} ORDER BY decision`);
    const end = calendar.formatEnd(term.expires_on);
    if (cover?.decision === 'Approved') throw conflict('ALREADY_WARRANTED', `Already warranted until ${end}.`);
    if (cover) throw conflict('ALREADY_REQUESTED', 'Already on a roster that waits for signatures.');
    return `A warrant until ${end} is requested.`;
  }

  async together(actor: Actor, ids: string[], { name, start_on }: NewRosterInput) {
    const roster = await this.rosters.create(actor, {
      name,
      warrants: ids.map((id) => ({ ...this.subject(id), start_on })),
    });
    return { link: `/warrant-rosters/${roster.public_id}` };
  }
}

@Injectable()
@Contributes(BULK_ACTIONS)
export class PutGrantsOnRoster extends PutOnRoster {
  readonly grids = ['MemberRoles.index.main'];

  protected subject = (id: string) => ({ member_role_id: id });
}
