export { digestKeyPrefix } from './digest';
export * from './forecast.module';
export * from './lapse';
export { fallsWithin, membersWhoMayLapse } from './members-with-dates';
export * from './remedies';
export { DigestChoices } from './digest-choice';
