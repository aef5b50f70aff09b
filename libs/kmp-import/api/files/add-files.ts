import { join } from 'node:path';
import {
  checkFile,
  type FileToStore,
  fillDocument,
  IMAGE_TYPES,
  PDF_TYPE,
  removeDocuments,
  sniffFile,
  StoredDocument,
  withScratchFolder,
} from '@chancery/documents/api';
import { CARD_RULES, Member, PHOTO_KIND, PHOTO_RULES, replaceCard, replacePhoto } from '@chancery/members/api';
import { DomainError, type Reader, sql, type Transaction } from '@chancery/platform';
import type { KmpFilesReport, KmpProgress } from '../report-shapes';
import { KmpDocument } from './kmp-document';
import { type KmpFolder, MISSING } from './kmp-folder';

type Awaited = KmpDocument & Pick<StoredDocument, 'kind' | 'name' | 'sha256'>;

export const AWAITED_FILES = sql`kmp_documents k JOIN documents d ON d.id = k.document_id WHERE d.absent`;

/** What has happened to a member's photo or card here is newer than KMP's. */
const OF_PHOTOS = ['photo set', 'photo removed'];
const OF_CARDS = ['card sent', 'membership verified', 'registration approved', 'verification rejected'];

async function checked(path: string, { kind, name, member_id }: Awaited, spare: string): Promise<FileToStore> {
  // KMP keeps the name of what was sent, though it may have stored a PDF of it.
  if (member_id) return checkFile(path, 'file', kind === PHOTO_KIND ? PHOTO_RULES : CARD_RULES, spare);
  const { type } = await sniffFile(path);
  // A record that matches its checksum is kept as KMP had it, whatever it holds.
  if (!type || type === PDF_TYPE) return { path, name, media_type: type ?? 'application/octet-stream' };
  return { ...(await checkFile(path, 'file', { types: IMAGE_TYPES }, spare)), name };
}

/** False if the file is no longer wanted. */
async function add(tx: Transaction, id: number, file: FileToStore): Promise<boolean> {
  const origin = await tx.find(KmpDocument, { document_id: id });
  const member =
    origin?.member_id && (await tx.find(Member, { id: origin.member_id }, { lock: true, withDeleted: true }));
  const document = await tx.find(StoredDocument, { id, absent: true }, { lock: true });
  if (!document) return false;
  if (!member) return Boolean(await fillDocument(tx, document, file));

  await removeDocuments(tx, [id]);
  const isPhoto = document.kind === PHOTO_KIND;
  const outdated = await tx.exists(sql`audit_log WHERE entity_type = 'members' AND entity_id = ${member.id}
    AND action = ANY(${isPhoto ? OF_PHOTOS : OF_CARDS})`);
  if (outdated) return false;
  if (isPhoto) return !member.photo_id && Boolean(await replacePhoto(tx, member, file));
  if (member.deleted || (await tx.exists(sql`membership_cards WHERE member_id = ${member.id}`))) return false;
  await replaceCard(tx, member.id, file);
  await tx.update(Member, member, { review_requested_at: member.review_requested_at ?? document.created }, false);
  return true;
}

/** Gives the absent documents their files. `inCommand` says which transaction stores each. */
export async function addFiles(
  reader: Reader,
  folder: KmpFolder,
  inCommand: (work: (tx: Transaction) => Promise<boolean>) => Promise<boolean>,
  onProgress: (progress: KmpProgress) => void,
): Promise<KmpFilesReport> {
  const report: KmpFilesReport = { added: 0, outdated: 0, missing: [], damaged: [] };
  // Of two photos of one member, the later comes first and stays.
  const awaited = await reader.rows<Awaited>(
    sql`SELECT k.*, d.kind, d.name, d.sha256 FROM ${AWAITED_FILES} ORDER BY k.kmp_id DESC NULLS LAST, d.id`,
  );
  await withScratchFolder(async (scratch) => {
    for (const [index, one] of awaited.entries()) {
      onProgress({ stage: 'Adding the files', percent: Math.floor((100 * index) / awaited.length) });
      let file: FileToStore;
      try {
        file = await checked(await folder.find(one.file_path, one.sha256), one, join(scratch, 'clean'));
      } catch (error) {
        if (!(error instanceof DomainError)) throw error;
        const reason = error.message.replace(/^“file”/, 'It');
        report[error.code === MISSING ? 'missing' : 'damaged'].push({ path: one.file_path, name: one.name, reason });
        continue;
      }
      report[(await inCommand((tx) => add(tx, one.document_id, file))) ? 'added' : 'outdated']++;
    }
  });
  return report;
}
