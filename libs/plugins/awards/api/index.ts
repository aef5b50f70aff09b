export * from './award-abilities';
export * from './awards.module';
export * from './catalogue/award';
export * from './recommendations/recommendation';
export * from './recommendations/recommendation-reach';
export * from './recommendations/states';
