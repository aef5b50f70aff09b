export * from './grid-views.module';
