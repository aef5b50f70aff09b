import { NOTE_TYPE } from '@chancery/awards/api';
import { Note } from '@chancery/notes/api';
import { sql } from '@chancery/platform';
import { WAIVER_NOTE_TYPE } from '@chancery/waivers/api';
import type { Move } from '../moving/move';
import { leave, type Row } from '../moving/row';

const SUBJECTS = new Map([
  ['Members', { type: 'member', table: 'members' }],
  ['Awards.Recommendations', { type: NOTE_TYPE, table: 'awards_recommendations' }],
  ['Waivers.GatheringWaivers', { type: WAIVER_NOTE_TYPE, table: 'waivers_gathering_waivers' }],
]);
const UNNAMED = 'Someone in KMP';

function noteOf(row: Row): Partial<Note> {
  const subject =
    SUBJECTS.get(row.text('entity_type') ?? row.text('topic_model') ?? '') ??
    leave('it is about a kind of record that has no notes in Chancery');
  return {
    subject_type: subject.type,
    subject_id: row.needs('entity_id' in row.values ? 'entity_id' : 'topic_id', subject.table),
    body: [row.text('subject'), row.text('body')].filter(Boolean).join('\n\n'),
    private: row.flag('private'),
    author_name: UNNAMED,
    created_by: row.ref('author_id', 'members'),
  };
}

async function nameAuthors({ tx }: Move): Promise<void> {
  await tx.rows(
    sql`UPDATE notes n SET author_name = m.sca_name FROM members m WHERE m.id = n.created_by AND author_name = ${UNNAMED}`,
  );
}

/** After all that notes can be about. */
export async function bringNotes(move: Move): Promise<void> {
  await move.bring('notes', Note, noteOf);
  await nameAuthors(move);
}

/** The archived notes whose subjects have now come. They take new ids, since notes written here may have theirs. */
export async function reviveNotes(move: Move): Promise<void> {
  await move.add('notes', Note, (row) => ({ ...row.stamps(), ...noteOf(row) }));
  await nameAuthors(move);
}
