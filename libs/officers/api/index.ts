export * from './officers.module';
