import { AGENDA, AgendaItem, Bestowal, Bestowing, MOST_TODOS } from '@chancery/awards/api';
import { groupBy, sql, unique } from '@chancery/platform';
import { Move, type Taken } from '../moving/move';
import { leave, Row } from '../moving/row';
import { courtOf } from './court-bestowals';
import { broughtAs, pairsIn, paragraphs, requireNotDeleted } from './court-links';

/** KMP's to-dos that are the bestowal's own state here. */
const IMPLIED = ['event scheduled', 'added to agenda', 'given'];

export async function bringTodoLists(move: Move): Promise<void> {
  const lists = new Map<number, { title: string; order: number }[]>();
  const users = await pairsIn(move, 'awards_awards', 'id', 'bestowal_todo_template_id');
  await move.take('awards_bestowal_todo_templates', (row) => {
    requireNotDeleted(row);
    if (!users.some(([, template]) => template === row.int('id'))) leave('no award is known to use it');
    lists.set(row.int('id')!, []);
  });
  await move.take('awards_bestowal_todo_template_items', (row) => {
    requireNotDeleted(row);
    const [list, title] = [broughtAs(lists, row, 'template_id'), row.text('label') ?? leave('it has no label')];
    if (!IMPLIED.includes(title.toLowerCase())) list.push({ title, order: row.int('sort_order') ?? 0 });
  });
  for (const [award, template] of users) {
    const titles = lists
      .get(template)
      ?.sort((a, b) => a.order - b.order)
      .map(({ title }) => title);
    if (titles)
      await move.tx.rows(
        sql`UPDATE awards_awards SET todos = ${unique(titles).slice(0, MOST_TODOS)} WHERE id = ${award}`,
      );
  }
}

export async function bringTodos(move: Move, bestowals: Map<number, number>): Promise<void> {
  const todos: { id: number; title: string; done: boolean }[] = [];
  await move.take('action_items', (row) => {
    if (row.text('entity_type') !== 'Awards.Bestowals') leave('it is not a bestowal’s');
    if (row.word('status') === 'cancelled') leave('it was cancelled');
    requireNotDeleted(row);
    const [id, title] = [broughtAs(bestowals, row, 'entity_id'), row.text('title') ?? leave('it has no title')];
    if (!IMPLIED.includes(title.toLowerCase())) todos.push({ id, title, done: row.word('status') === 'completed' });
  });
  const titles = (list: typeof todos) => unique(list.map(({ title }) => title));
  for (const [id, list] of groupBy(todos, (todo) => todo.id))
    await move.tx.rows(
      sql`UPDATE awards_bestowals SET todos = ${titles(list)}, todos_done = ${titles(list.filter(({ done }) => done))} WHERE id = ${id}`,
    );
}

export async function bringAgendas(move: Move, bestowing: Bestowing, bestowals: Map<number, number>): Promise<void> {
  const { tx } = move;
  const gatherings = new Map<number, number>();
  const courts = new Map<number, { gathering_id: number; court_id: number | null; order: number }>();
  await move.take('awards_court_agendas', (row) => {
    requireNotDeleted(row);
    gatherings.set(row.int('id') ?? 0, row.needs('gathering_id', 'gatherings'));
  });
  await move.take('awards_court_agenda_segments', async (row) => {
    requireNotDeleted(row);
    const gathering_id = broughtAs(gatherings, row, 'court_agenda_id');
    courts.set(row.int('id') ?? 0, {
      gathering_id,
      court_id: await courtOf(move, row, gathering_id),
      order: row.int('sort_order') ?? 0,
    });
  });
  const read = async (row: Row) => {
    requireNotDeleted(row);
    const { order, ...court } = broughtAs(courts, row, 'court_agenda_segment_id');
    const id = row.int('bestowal_id') && broughtAs(bestowals, row, 'bestowal_id');
    if (id && !(await tx.find(AgendaItem, { bestowal_id: id, gathering_id: court.gathering_id })))
      leave('its bestowal is no longer at that gathering');
    const minutes = Math.min(240, Math.max(0, row.int('estimated_minutes') ?? 0)) || null;
    const [title, words, aside] = [row.text('title'), row.text('print_notes'), row.text('presentation_notes')];
    return {
      id,
      court,
      minutes,
      title,
      words,
      aside,
      isBreak: row.word('role') === 'break',
      order,
      rank: row.int('sort_order') ?? 0,
    };
  };
  const store = async (taken: Taken<Awaited<ReturnType<typeof read>>>[]) => {
    const items = taken.map(({ record }) => record).sort((a, b) => a.order - b.order || a.rank - b.rank);
    for (const { id, court, minutes, title, words, aside, isBreak } of items) {
      if (!id) {
        await AGENDA.append(tx, {
          ...court,
          kind: isBreak ? 'break' : 'business',
          title: title ?? 'Business',
          minutes: minutes ?? 5,
        });
        continue;
      }
      const bestowal = (await tx.find(Bestowal, { id }))!;
      const notes = {
        herald_notes: paragraphs(bestowal.herald_notes, words),
        crown_notes: paragraphs(bestowal.crown_notes, aside),
      };
      await bestowing.change(tx, bestowal, { ...court, ...notes, minutes });
      await AGENDA.move(tx, (await tx.find(AgendaItem, { bestowal_id: id }))!, { to: 'bottom' });
    }
  };
  await move.take('awards_court_agenda_items', read, store, true);
}
