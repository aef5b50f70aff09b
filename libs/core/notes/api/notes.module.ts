import { Domain } from '@chancery/platform';
import { MemberNotes } from './member-notes';
import { createNotes, Note } from './note';
import { Notes } from './notes';
import { NotesController } from './notes.controller';

@Domain({
  name: 'Notes',
  description: 'Notes that any record can carry.',
  controllers: [NotesController],
  providers: [Notes, MemberNotes],
  entities: [Note],
  migrations: [createNotes],
})
export class NotesModule {}
