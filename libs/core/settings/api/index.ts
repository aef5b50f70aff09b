export * from './settings-abilities';
export * from './settings.module';
