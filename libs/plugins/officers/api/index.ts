export * from './officers.module';
export * from './officer-abilities';
export * from './offices/office';
export * from './terms/term';
