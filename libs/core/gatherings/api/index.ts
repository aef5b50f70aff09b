export * from './gathering';
export * from './gathering-access';
export * from './gathering-clock';
export * from './gathering-points';
export * from './gatherings.module';
