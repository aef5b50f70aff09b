export * from './field-authorizer';
export type { PackActivity } from './field-shapes';
export * from './field.module';
