export * from './api';
export * from './hooks';
export * from './with-latest';
