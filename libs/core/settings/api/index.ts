export * from './settings-abilities';
export * from './settings.module';
export { Logos } from './logo';
export { ACCENT_COLOUR } from './site.controller';
