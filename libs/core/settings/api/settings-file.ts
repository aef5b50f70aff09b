import { isDeepStrictEqual } from 'node:util';
import { Injectable } from '@nestjs/common';
import { isMap, parseDocument, stringify } from 'yaml';
import {
  type Actor,
  byName,
  Database,
  DomainError,
  invalidField,
  readInput,
  readSettingValue,
  Setting,
  Settings,
  Text,
  unsafeContent,
} from '@chancery/platform';
import { ChangeSettings } from './change-settings';
import { SettingInput, type SettingsImported } from './setting-shapes';

const MOST_SETTINGS = 2000;
const bad = (fault: string) => invalidField('file', `The file ${fault}`);

class Entry extends SettingInput {
  @Text() name!: string;
}

function decode(bytes: Buffer): string {
  const encoding = { fffe: 'utf-16le', feff: 'utf-16be' }[bytes.subarray(0, 2).toString('hex')] ?? 'utf-8';
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes).replace(/\r\n?/g, '\n');
  } catch {
    throw bad('is not text in UTF-8 or UTF-16. Save it as UTF-8.');
  }
}

/** The list that an export writes, or a plain map of names to values. */
function readEntries(bytes: Buffer): Entry[] {
  const text = decode(bytes);
  if (text.includes('\0')) throw bad('is not text in UTF-8, or in UTF-16 with a byte-order mark. Save it as UTF-8.');
  let content: unknown;
  try {
    // The library's own check for repeated keys takes quadratic time.
    const document = parseDocument(text, { uniqueKeys: false, logLevel: 'error' });
    if (document.errors[0]) throw document.errors[0];
    const whole = document.toJS();
    const names = isMap(document.contents) && document.contents.items.map(({ key }) => String(key));
    content = names ? names.map((name) => ({ name, value: whole[name] })) : whole;
  } catch (error) {
    throw bad(`is not valid YAML: ${(error as Error).message.split('\n')[0]!.replace(/:$/, '')}.`);
  }
  if (!Array.isArray(content) || !content.length)
    throw bad('holds no settings. It should be YAML, as an export writes it.');
  if (content.length > MOST_SETTINGS) throw bad(`may hold at most ${MOST_SETTINGS} settings.`);
  const fault = unsafeContent(content);
  if (fault) throw bad(`${fault}.`);
  const seen = new Set<string>();
  return content.map((given, index) => {
    let entry: Entry;
    try {
      entry = readInput(Entry, given);
    } catch (error) {
      const fault = given?.constructor === Object ? (error as Error).message : 'It needs a name and a value.';
      throw bad(`has a fault in entry ${index + 1}: ${fault}`);
    }
    if (seen.has(entry.name)) throw bad(`names ${entry.name} twice.`);
    seen.add(entry.name);
    return entry;
  });
}

@Injectable()
export class SettingsFile {
  constructor(
    private readonly db: Database,
    private readonly settings: Settings,
    private readonly changes: ChangeSettings,
  ) {}

  async export(actor: Actor): Promise<string> {
    await this.db.command(actor, async (tx) =>
      tx.audit({ action: 'exported', entity_type: 'settings', label: 'Settings' }),
    );
    const entries = this.settings.rows
      .filter(({ secret }) => !secret)
      .sort(byName)
      .map(({ name, type, description, value }) => ({
        name,
        type,
        description: description || undefined,
        // Text in a structured setting is parsed on the way back in.
        value: typeof value === 'string' && type !== 'string' ? JSON.stringify(value) : value,
      }));
    return stringify(entries, { lineWidth: 0 });
  }

  /** All or nothing. A setting that the file leaves as it is takes no right to change. */
  import(actor: Actor, bytes: Buffer, dryRun = false): Promise<SettingsImported> {
    const entries = readEntries(bytes);
    return this.db.command(
      actor,
      async (tx) => {
        const report: SettingsImported = { created: [], updated: [], unchanged: [] };
        const faults: string[] = [];
        for (const entry of entries) {
          try {
            const definition = await this.changes.definitionFor(tx, entry.name, entry);
            const { type, description, secret = false } = definition;
            const row = await tx.find(Setting, { name: entry.name });
            const wanted = { ...row, type, description, secret, value: readSettingValue(definition, entry.value) };
            // Calling a secret unchanged would confirm a guess at it.
            const same = row && !row.secret && isDeepStrictEqual({ ...row }, wanted);
            if (!same) await this.settings.set(tx, definition, entry.value);
            report[same ? 'unchanged' : row ? 'updated' : 'created'].push(entry.name);
          } catch (error) {
            if (!(error instanceof DomainError) || error.status === 403) throw error;
            faults.push(error.message.includes(entry.name) ? error.message : `${entry.name}: ${error.message}`);
          }
        }
        if (faults.length) throw bad(`was not imported. ${faults.slice(0, 10).join(' ')}`);
        return report;
      },
      { dryRun },
    );
  }
}
