export * from './automatic-backups';
export * from './back-up';
export * from './backups.module';
export * from './restore';
