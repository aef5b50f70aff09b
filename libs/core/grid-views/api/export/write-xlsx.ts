import { type GridColumn, type WorkbookColumn, writeWorkbook } from '@chancery/platform';
import { isDated } from '../query/column-sql';
import type { ExportFormat } from './export-format';

function described(column: GridColumn): WorkbookColumn {
  if (!isDated(column) || column.exportValue) return { label: column.label };
  return { label: column.label, dates: column.type === 'datetime' ? 'time' : 'day' };
}

export const XLSX: ExportFormat = {
  extension: 'xlsx',
  type: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
  write: ({ title, columns, batches }, out) => writeWorkbook(title, columns.map(described), batches, out),
};
