export { MOST_KEY_FILE_BYTES, notAKeyFile } from './reading/hosted-archive';
export * from './kmp-import';
export * from './kmp-import.module';
export * from './report-shapes';
