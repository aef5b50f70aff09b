import { Injectable } from '@nestjs/common';
import {
  type Actor,
  allowed,
  Database,
  Flag,
  forbidden,
  Instant,
  Nested,
  notFound,
  OPTIONAL,
  pick,
  Prose,
  raise,
  Registry,
  Text,
  WithActions,
} from '@chancery/platform';
import { Note, NOTE_SUBJECTS } from './note';

export class NoteInput {
  @Prose() body!: string;
  @Flag(OPTIONAL) private?: boolean;
}

export class NoteDetail extends WithActions {
  @Text() id!: string;
  @Text() body!: string;
  @Flag() private!: boolean;
  @Text() author_name!: string;
  @Instant() created!: Date;
}

export class NoteList extends WithActions {
  @Nested(() => NoteDetail, { list: true, description: 'Newest first.' }) notes!: NoteDetail[];
}

const wrote = (actor: Actor, note: Note) => actor.memberId !== null && note.created_by === actor.memberId;

const present = (actor: Actor, note: Note): NoteDetail => ({
  id: note.public_id,
  ...pick(note, ['body', 'private', 'author_name', 'created']),
  actions: allowed({ delete: wrote(actor, note) || actor.isSuperUser }),
});

@Injectable()
export class Notes {
  constructor(
    private readonly db: Database,
    private readonly registry: Registry,
  ) {}

  async list(actor: Actor, type: string, id: string): Promise<NoteList> {
    const { subject, access } = await this.open(actor, type, id);
    const notes = (await this.db.findAll(Note, subject)).filter(
      (note) => !note.private || access.seePrivate || wrote(actor, note),
    );
    return { notes: notes.reverse().map((note) => present(actor, note)), actions: allowed({ add: access.write }) };
  }

  async add(actor: Actor, type: string, id: string, input: NoteInput): Promise<NoteDetail> {
    const { subject, access } = await this.open(actor, type, id);
    if (!access.write) throw forbidden('You may not add notes to this record.');
    // The audit log has other readers than the note has, so the text stays out of it.
    const write = { ...input, ...subject, author_name: actor.name };
    return present(actor, await this.db.command(actor, (tx) => tx.insert(Note, write, { after: subject })));
  }

  async delete(actor: Actor, type: string, id: string, public_id: string): Promise<void> {
    const { subject } = await this.open(actor, type, id);
    await this.db.command(actor, async (tx) => {
      const note = (await tx.find(Note, { ...subject, public_id }, { lock: true })) ?? raise(notFound('Note'));
      if (!wrote(actor, note)) actor.requireSuperUser('delete another’s note');
      await tx.remove(Note, note);
    });
  }

  private async open(actor: Actor, type: string, id: string) {
    const kind = this.registry.active(NOTE_SUBJECTS).find((candidate) => candidate.type === type);
    const record = (await kind?.find(this.db, id)) ?? raise(notFound('Record'));
    const access = await kind!.access(actor, record);
    if (!access.read) throw forbidden('You may not read the notes on this record.');
    return { subject: { subject_type: type, subject_id: record.id }, access };
  }
}
