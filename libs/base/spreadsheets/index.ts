export { asCsvText } from './cell-text';
export { headersKey } from './match-columns';
export * from './person-columns';
export * from './read-sheet';
export * from './refused-rows';
export * from './sheet';
export * from './sheet-columns';
export * from './sheet-dates';
export * from './write-workbook';
