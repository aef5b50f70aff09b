import { StoredDocument } from '@chancery/documents/api';
import { CARD_KIND, PHOTO_KIND } from '@chancery/members/api';
import { insertStatement, sql } from '@chancery/platform';
import { KmpDocument } from '../files/kmp-document';
import type { Move } from '../moving/move';
import { leave, type Row } from '../moving/row';

/** By KMP's `entity_type`. */
const KINDS = new Map([
  ['Members.ProfilePhoto', PHOTO_KIND],
  ['Members.MembershipCard', CARD_KIND],
  ['GatheringWaiver', 'Waivers.GatheringWaivers'],
  ['Waivers.GatheringWaivers', 'Waivers.GatheringWaivers'],
  ['Waivers.WaiverTypes', 'Waivers.WaiverTypes'],
]);

interface Awaited {
  document: Partial<StoredDocument>;
  origin: Omit<KmpDocument, 'document_id'>;
}

async function store({ tx }: Move, list: Awaited[]): Promise<void> {
  if (!list.length) return;
  const absent = list.map(({ document }) => ({ ...document, absent: true }));
  const stored = await tx.insertAll(StoredDocument, absent, false);
  const origins = list.map(({ origin }, index) => ({ ...origin, document_id: stored[index]!.id }));
  await tx.rows(insertStatement(tx.dataSource.getMetadata(KmpDocument), origins));
}

/** Every document comes as absent. Its file is added afterwards, if there is a folder to add it from. */
export async function bringDocuments(move: Move): Promise<void> {
  const members = (
    await move.staging.columns(
      'members',
      'id',
      'profile_photo_document_id',
      'membership_card_document_id',
      'membership_card_path',
    )
  ).filter(({ id }) => move.has('members', Number(id)));
  const owners = new Map<string | null, [kind: string, member: number]>();
  for (const { id, profile_photo_document_id: photo, membership_card_document_id: card } of members) {
    if (photo) owners.set(photo, [PHOTO_KIND, Number(id)]);
    if (card) owners.set(card, [CARD_KIND, Number(id)]);
  }

  function ownerOf(row: Row): [kind: string, member: number | null] {
    const named = owners.get(row.text('id'));
    if (named) return named;
    const kind =
      KINDS.get(row.text('entity_type') ?? '') ?? leave('it belongs to a kind of record that Chancery lacks');
    if (![PHOTO_KIND, CARD_KIND].includes(kind)) return [kind, null];
    // The archive has no members, so there a document's own word must do.
    return [kind, move.revives ? row.needs('entity_id', 'members') : leave('no member refers to it')];
  }

  const read = move.keepingIds('documents', (row, kmp_id): Awaited => {
    if (row.instant('deleted')) leave('it was deleted');
    const [[kind, member_id], file_path] = [ownerOf(row), row.text('file_path') ?? leave('it names no file')];
    const document = {
      ...row.stamps(),
      kind,
      name: row.text('original_filename') ?? file_path,
      media_type: row.word('mime_type') || 'application/octet-stream',
      size: Math.max(0, row.int('file_size') ?? 0),
      sha256: /^[\da-f]{64}$/.test(row.word('checksum'))
        ? row.word('checksum')
        : row.repaired('had no checksum, so its file cannot be checked against one', null),
    };
    return { document, origin: { kmp_id, file_path, member_id } };
  });
  await move.take('documents', read, (taken) =>
    store(
      move,
      taken.map(({ record }) => record),
    ),
  );

  const olderCards = members.flatMap(({ id, membership_card_document_id, membership_card_path }): Awaited[] => {
    const file_path = membership_card_path?.trim();
    if (!file_path || membership_card_document_id) return [];
    const document = { kind: CARD_KIND, name: 'card', media_type: 'application/octet-stream', size: 0 };
    return [{ document, origin: { kmp_id: null, file_path, member_id: Number(id) } }];
  });
  await store(move, olderCards);
}

/** From KMP's id of each document to its id here, for the steps whose rows own documents. */
export async function documentIds({ tx }: Move): Promise<Map<number | null, number>> {
  const rows = await tx.findAll(KmpDocument, sql`kmp_id IS NOT NULL AND member_id IS NULL`);
  return new Map(rows.map(({ kmp_id, document_id }) => [kmp_id, document_id]));
}
