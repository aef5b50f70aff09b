export * from './types/retention';
export * from './waiver';
export * from './waivers.module';
