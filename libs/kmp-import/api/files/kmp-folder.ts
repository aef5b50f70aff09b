import { createHash } from 'node:crypto';
import { open, realpath, stat } from 'node:fs/promises';
import { isAbsolute, join, relative, sep } from 'node:path';
import { MOST_FILE_MEGABYTES } from '@chancery/documents/api';
import { refusal } from '@chancery/platform';

export const MISSING = 'FILE_MISSING';

const unfit = (message: string) => refusal('FILE_UNFIT', message);

/** A copy of KMP's `images/uploaded`, or of its bucket. */
export class KmpFolder {
  private constructor(private readonly root: string) {}

  static async open(path: string): Promise<KmpFolder> {
    if (!(await stat(path).catch(() => undefined))?.isDirectory())
      throw refusal('NO_FOLDER', `There is no folder ${path}. Name a copy of KMP’s images/uploaded.`);
    return new KmpFolder(await realpath(path));
  }

  /** The file's true path, once it has passed its checksum. Whoever could write to KMP's database chose `filePath`. */
  async find(filePath: string, sha256: string | null): Promise<string> {
    const named = this.within(join(this.root, filePath.replaceAll('\\', '/')));
    try {
      const path = this.within(await realpath(named));
      const found = await stat(path);
      if (!found.isFile()) throw unfit('It is not a plain file.');
      if (found.size > MOST_FILE_MEGABYTES * 2 ** 20) throw unfit(`It is over ${MOST_FILE_MEGABYTES} MB.`);
      if (sha256 !== (await checksumOf(path)) && sha256)
        throw unfit('It does not match KMP’s checksum. Copy it again.');
      return path;
    } catch (error) {
      const { code, syscall } = error as NodeJS.ErrnoException;
      if (code === 'ENOENT' || code === 'ENOTDIR') throw refusal(MISSING, 'It is not in the folder.');
      throw syscall ? unfit(`It cannot be read (${code}).`) : error;
    }
  }

  private within(path: string): string {
    const way = relative(this.root, path);
    if (way.split(sep)[0] === '..' || isAbsolute(way)) throw unfit('Its path leads outside the folder.');
    return path;
  }
}

async function checksumOf(path: string): Promise<string> {
  const sum = createHash('sha256');
  for await (const bytes of (await open(path)).createReadStream()) sum.update(bytes);
  return sum.digest('hex');
}
