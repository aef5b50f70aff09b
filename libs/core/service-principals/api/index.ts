export * from './allow-list';
export * from './principal';
export * from './service-principals.module';
