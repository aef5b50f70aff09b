export * from './read-sheet';
export * from './sheet';
export * from './sheet-columns';
export * from './sheet-dates';
