export * from './grid-views.module';
export * from './views/grid-view';
export * from './views/saved-views';
