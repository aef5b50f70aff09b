import { Injectable } from '@nestjs/common';
import {
  actsFor,
  findMember,
  Member,
  MemberAbilities,
  OWN_DATA,
  type OwnDataSource,
  privacyLevelOf,
  samplePersona,
} from '@chancery/members/api';
import {
  type Actor,
  allowed,
  Contributes,
  type DetailExtension,
  DETAILS,
  type DetailSubject,
  SAMPLE_DATA,
  type SampleData,
  type Transaction,
} from '@chancery/platform';
import { Note, NOTE_SUBJECTS, type NoteAccess, type NoteSubject } from './note';
import { Notes } from './notes';

@Injectable()
@Contributes(NOTE_SUBJECTS)
@Contributes(DETAILS)
@Contributes(OWN_DATA)
@Contributes(SAMPLE_DATA)
export class MemberNotes implements NoteSubject<Member>, DetailExtension, OwnDataSource, SampleData {
  readonly type = 'member';
  readonly subject = 'member';
  readonly find = findMember;

  constructor(private readonly notes: Notes) {}

  access(actor: Actor, member: Member): NoteAccess {
    const read = privacyLevelOf(actor, member) === 'private';
    return {
      read,
      write: read && actor.can(MemberAbilities.edit, member.branch_id),
      seePrivate: actor.can(MemberAbilities.privateNotes, member.branch_id) && !actsFor(actor, member),
    };
  }

  extend(actor: Actor, record: DetailSubject) {
    return { actions: allowed({ view_notes: this.access(actor, record as Member).read }) };
  }

  async ownData(actor: Actor, member: Member) {
    const { notes } = await this.notes.list(actor, this.type, member.public_id);
    return { notes: notes.map(({ actions, ...note }) => note) };
  }

  async load(tx: Transaction): Promise<void> {
    const author = await samplePersona(tx, 'seneschal');
    const about = {
      subject_type: this.type,
      subject_id: (await samplePersona(tx, 'member')).id,
      author_name: author.sca_name,
      created_by: author.id,
    };
    const notes = [
      { ...about, body: 'Happy to run the gate at local events.' },
      { ...about, body: 'Would make a good deputy. Ask after the spring tourney.', private: true },
    ];
    await tx.insertAll(Note, notes, false);
  }
}
