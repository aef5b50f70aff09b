export * from './import-shapes';
export * from './importer';
export * from './imports';
export * from './imports.module';
