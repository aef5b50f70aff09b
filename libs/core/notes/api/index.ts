export * from './note';
export * from './notes';
export * from './notes.module';
