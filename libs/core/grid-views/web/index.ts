export * from './grid';
export * from './grid-props';
export * from './bulk/bulk-dialog';
