import { NOTE_TYPE } from '@chancery/awards/api';
import { Note } from '@chancery/notes/api';
import { sql } from '@chancery/platform';
import type { Move } from '../moving/move';
import { leave } from '../moving/row';

const SUBJECTS = new Map([
  ['Members', { type: 'member', table: 'members' }],
  ['Awards.Recommendations', { type: NOTE_TYPE, table: 'awards_recommendations' }],
]);

export async function bringNotes(move: Move): Promise<void> {
  await move.bring('notes', Note, (row) => {
    const subject =
      SUBJECTS.get(row.text('entity_type') ?? row.text('topic_model') ?? '') ??
      leave('it is about a kind of record that has no notes in Chancery');
    const subject_id = row.needs('entity_id' in row.values ? 'entity_id' : 'topic_id', subject.table);
    const body = [row.text('subject'), row.text('body')].filter(Boolean).join('\n\n');
    return {
      subject_type: subject.type,
      subject_id,
      body,
      private: row.flag('private'),
      author_name: 'Someone in KMP',
      created_by: row.ref('author_id', 'members'),
    };
  });
  await move.tx.rows(sql`UPDATE notes n SET author_name = m.sca_name FROM members m WHERE m.id = n.created_by`);
}
