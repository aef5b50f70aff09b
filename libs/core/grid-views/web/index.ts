export * from './grid';
export * from './grid-props';
