import './styles.css';

export * from './dates';
export * from './forms/dialog';
export * from './forms/fields';
export * from './forms/form';
export * from './manifest';
export * from './offline';
export * from './page';
export * from './paged-rows';
export * from './session';
export * from './slots';
export * from './sortable/sortable-list';
export * from './states';
export * from './status';
export * from './theme';
export * from './url-state';
export * from './words';
