export * from './automatic-backups';
export * from './back-up';
export { isBackupFile } from './backup-file';
export * from './backups.module';
export * from './restore';
