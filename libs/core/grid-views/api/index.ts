export * from './grid-views.module';
export * from './views/grid-view';
export * from './views/saved-views';
export * from './grids';
export * from './query/view-config';
