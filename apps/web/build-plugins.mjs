import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { brotliCompressSync, constants, gzipSync } from 'node:zlib';

/** Writes the service worker, with the list of files that it keeps. Of the fonts, only Latin is worth the download. */
export const serviceWorker = () => ({
  name: 'service-worker',
  enforce: 'post',
  generateBundle(_, bundle) {
    const assets = Object.keys(bundle).filter((name) => /^assets\/.*(\.js|\.css|latin.*\.woff2)$/.test(name));
    const files = JSON.stringify(['/', '/icon.svg', ...assets.sort().map((name) => `/${name}`)]);
    const source = readFileSync(new URL('service-worker.js', import.meta.url), 'utf8')
      .replace('self.BUILT_FILES', files)
      .replace('${self.BUILT_VERSION}', createHash('sha1').update(files).digest('hex'));
    this.emitFile({ type: 'asset', fileName: 'service-worker.js', source });
  },
});

/** The server sends these as they are, and spends nothing on compression. */
export const precompress = () => ({
  name: 'precompress',
  writeBundle({ dir }, bundle) {
    for (const name of Object.keys(bundle).filter((file) => /^assets\/.*\.(js|css)$/.test(file))) {
      const bytes = readFileSync(join(dir, name));
      writeFileSync(join(dir, `${name}.gz`), gzipSync(bytes, { level: 9 }));
      writeFileSync(
        join(dir, `${name}.br`),
        brotliCompressSync(bytes, { params: { [constants.BROTLI_PARAM_QUALITY]: 9 } }),
      );
    }
  },
});
