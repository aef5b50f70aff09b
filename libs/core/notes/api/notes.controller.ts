import { Body, Controller, Delete, Get, Param, Post } from '@nestjs/common';
import { Acting, Actor, Creates, Returns, ReturnsNothing, SignedIn } from '@chancery/platform';
import { NoteDetail, NoteInput, NoteList, Notes } from './notes';

@Controller('notes/:type/:id')
export class NotesController {
  constructor(private readonly notes: Notes) {}

  @Get()
  @SignedIn()
  @Returns(NoteList, 'Read the notes on a record')
  list(@Acting() actor: Actor, @Param('type') type: string, @Param('id') id: string) {
    return this.notes.list(actor, type, id);
  }

  @Post()
  @SignedIn()
  @Creates(NoteDetail, 'Add a note to a record')
  add(@Acting() actor: Actor, @Param('type') type: string, @Param('id') id: string, @Body() input: NoteInput) {
    return this.notes.add(actor, type, id, input);
  }

  @Delete(':note_id')
  @SignedIn()
  @ReturnsNothing('Delete one’s own note')
  delete(
    @Acting() actor: Actor,
    @Param('type') type: string,
    @Param('id') id: string,
    @Param('note_id') noteId: string,
  ) {
    return this.notes.delete(actor, type, id, noteId);
  }
}
