import { pipeline } from 'node:stream/promises';
import { asCsvText } from '@chancery/platform';
import type { Cell, ExportFormat } from './export-format';

export const CSV: ExportFormat = {
  extension: 'csv',
  type: 'text/csv; charset=utf-8',
  async write({ columns, batches }, out) {
    const { stringify } = await import('csv-stringify/sync');
    const lines = (rows: Cell[][]) =>
      stringify(
        rows.map((row) => row.map(asCsvText)),
        { record_delimiter: 'windows', quoted_match: /[\r\n;\t]/ },
      );
    await pipeline(async function* () {
      // Without the byte-order mark, Excel takes the file for Windows-1252.
      let start = `\uFEFF${lines([columns.map(({ label }) => label)])}`;
      for await (const rows of batches) {
        yield start + lines(rows);
        start = '';
      }
      if (start) yield start;
    }, out);
  },
};
