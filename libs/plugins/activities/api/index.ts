export * from './activities.module';
export * from './activity-settings';
export * from './authorizations/authorization';
export * from './catalogue/activity';
