import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { Injectable } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { type CheckedFile, IMAGE_TYPES, PDF_TYPE, receiveFiles, storeDocument } from '@chancery/documents/api';
import { type Actor, conflict, Database, DomainError, raise, type Reader, unknownReference } from '@chancery/platform';
import { makePdf, MOST_FILES } from '../pdf/make-pdf';
import { standingOf } from '../requirements';
import { retentionDate } from '../types/retention';
import { SCAN_KIND, Waiver, WaiverType } from '../waiver';
import { reachGathering } from '../waiver-access';
import { againstLapsed, againstUpload, refuse } from '../waiver-rules';
import type { WaiverUploadQuery } from '../waiver-shapes';

export const UPLOAD_RULES = { types: [...IMAGE_TYPES, PDF_TYPE], mostFiles: MOST_FILES, toConvert: true } as const;
const MOST_WAITING = 30;

export const waiverTypeInField = async (reader: Reader, public_id: string): Promise<WaiverType> =>
  (await reader.find(WaiverType, { public_id })) ?? raise(unknownReference('waiver_type_id', 'type of waiver'));

async function fingerprintOf(files: CheckedFile[]): Promise<string> {
  const all = createHash('sha256');
  for (const { path } of files) {
    const one = createHash('sha256');
    for await (const piece of createReadStream(path)) one.update(piece as Buffer);
    all.update(one.digest());
  }
  return all.digest('hex');
}

/** Without its key, what has been declined or destroyed may be sent anew. */
function earlierCopy(waivers: Waiver[], type: WaiverType, fingerprint: string, key?: string | null) {
  const isSame = (one: Waiver) =>
    one.fingerprint === fingerprint && [one.waiver_type_id, one.sent_type_id].includes(type.id);
  const keyed = key ? waivers.find(({ client_key }) => client_key === key) : undefined;
  if (keyed && !isSame(keyed))
    throw conflict('KEY_REUSED', 'That key was used for another upload. Send these files with a new key.');
  return keyed ?? waivers.find((one) => isSame(one) && !one.declined_at && !one.destroyed_at);
}

@Injectable()
export class UploadWaivers {
  private queue: Promise<unknown> = Promise.resolve();
  private waiting = 0;

  constructor(private readonly db: Database) {}

  async upload(actor: Actor, id: string, { waiver_type_id, key }: WaiverUploadQuery, request: FastifyRequest) {
    actor.requireInPerson();
    await reachGathering(this.db, actor, id, 'sends');
    await waiverTypeInField(this.db, waiver_type_id);

    return receiveFiles(request, UPLOAD_RULES, async (files, folder) => {
      const fingerprint = await fingerprintOf(files);
      // A copy is looked for first, so that a retry succeeds whatever has happened to the gathering since.
      const judge = async (reader: Reader) => {
        const { gathering, rights } = await reachGathering(reader, actor, id, 'sends');
        const type = await waiverTypeInField(reader, waiver_type_id);
        const waivers = await reader.findAll(Waiver, { gathering_id: gathering.id });
        const copy = earlierCopy(waivers, type, fingerprint, key);
        if (!copy) refuse(againstUpload(await standingOf(reader, gathering), type, waivers, rights));
        if (!copy && !rights.manages) refuse(againstLapsed(type, gathering.last_day, actor.calendar));
        return { gathering, type, repeat: copy && { waiver: copy, repeated: true } };
      };
      const store = ({ path, pages }: { path: string; pages: number }) =>
        this.db.command(actor, async (tx) => {
          const { gathering, type, repeat } = await judge(tx);
          if (repeat) return repeat;
          const document = await storeDocument(tx, SCAN_KIND, { path, name: 'waivers.pdf', media_type: PDF_TYPE });
          const fields = {
            gathering_id: gathering.id,
            waiver_type_id: type.id,
            sent_type_id: type.id,
            document_id: document.id,
            retention_date: retentionDate(type.retention_policy, gathering.last_day, tx.calendar.today),
            client_key: key,
            fingerprint,
            pages,
          };
          return { waiver: await tx.insert(Waiver, fields, { label: gathering.name }), repeated: false };
        });
      const unlessRepeated = async (work: () => ReturnType<typeof store>) => (await judge(this.db)).repeat ?? work();
      // Its twin may have been stored while it waited.
      return unlessRepeated(() => this.inTurn(() => unlessRepeated(async () => store(await makePdf(files, folder)))));
    });
  }

  /** One conversion at a time leaves the other cores to everyone else. */
  private inTurn<T>(work: () => Promise<T>): Promise<T> {
    if (this.waiting >= MOST_WAITING)
      throw new DomainError(429, 'BUSY', 'Many uploads are waiting. Send yours again in a few minutes.');
    this.waiting++;
    const done = this.queue.then(work).finally(() => this.waiting--);
    this.queue = done.catch(() => undefined);
    return done;
  }
}
