export * from './scanner';
export * from './verify-card';
