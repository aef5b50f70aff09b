export * from './administrators';
export * from './auth.module';
export * from './set-up';
export * from './sign-in';
export * from './sign-ins';
