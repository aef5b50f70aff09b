export { digestKeyPrefix } from './digest';
export * from './forecast.module';
export * from './lapse';
export * from './remedies';
export { DigestChoices } from './digest-choice';
