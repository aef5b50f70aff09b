export * from './operations-abilities';
export * from './operations.module';
export { recordPlugin } from './plugins/plugin-records';
export * from './plugins/remove-plugin';
