export * from './operations-abilities';
export * from './operations.module';
