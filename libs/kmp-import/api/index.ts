export * from './kmp-import';
export * from './kmp-import.module';
export * from './report-shapes';
