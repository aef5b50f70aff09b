import { Domain } from '@chancery/platform';
import { MemberNotes } from './member-notes';
import { createNotes, Note } from './note';
import { NoteRecords } from './note-records';
import { Notes } from './notes';
import { NotesController } from './notes.controller';

@Domain({
  name: 'Notes',
  description: 'Notes that any record can carry.',
  controllers: [NotesController],
  providers: [NoteRecords, Notes, MemberNotes],
  entities: [Note],
  migrations: [createNotes],
})
export class NotesModule {}
