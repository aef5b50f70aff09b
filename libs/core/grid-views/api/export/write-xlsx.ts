import { finished } from 'node:stream/promises';
import type { GridColumn } from '@chancery/platform';
import { isDated } from '../query/column-sql';
import type { Cell, ExportFormat } from './export-format';

const MOST_CHARACTERS = 32_767;

const holdsDates = (column: GridColumn) => isDated(column) && !column.exportValue;

/** Text stays a text cell, which Excel never evaluates. Excel's dates have no zone, so the kingdom's goes in as UTC. */
function typed(cell: Cell, column: GridColumn): Cell | Date {
  if (typeof cell !== 'string') return cell;
  if (holdsDates(column)) return new Date(cell.length > 10 ? `${cell.replace(' ', 'T')}Z` : cell);
  return cell.slice(0, MOST_CHARACTERS);
}

export const XLSX: ExportFormat = {
  extension: 'xlsx',
  type: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
  async write({ title, columns, batches }, out) {
    const { default: excel } = await import('exceljs');
    const workbook = new excel.stream.xlsx.WorkbookWriter({ stream: out, useStyles: true });
    const sheet = workbook.addWorksheet(title.replace(/[*?:\\/[\]']/g, ' ').slice(0, 31), {
      views: [{ state: 'frozen', ySplit: 1 }],
    });
    sheet.columns = columns.map((column) => ({
      width: Math.max(20, column.label.length + 2),
      style: holdsDates(column)
        ? { numFmt: column.type === 'datetime' ? 'yyyy-mm-dd hh:mm' : 'yyyy-mm-dd' }
        : undefined,
    }));
    const header = sheet.addRow(columns.map(({ label }) => label));
    header.font = { bold: true };
    header.commit();
    const closed = finished(out).catch(() => undefined);
    for await (const rows of batches) {
      for (const row of rows) sheet.addRow(row.map((cell, index) => typed(cell, columns[index]!))).commit();
      if (out.writableNeedDrain) await Promise.race([closed, new Promise((resolve) => out.once('drain', resolve))]);
      if (out.destroyed) return;
    }
    await Promise.race([closed, workbook.commit()]);
  },
};
