// What the platform shares with the libraries below it. Domains import all of this from the platform.
export * from './days';
export * from './domain-error';
export * from './email-address';
export * from './text';
export * from './unsafe-content';
