export * from './caller';
export * from './databases';
export * from './days-work';
export * from './eventually';
export * from './factories';
export * from './kingdom';
export * from './requirements';
