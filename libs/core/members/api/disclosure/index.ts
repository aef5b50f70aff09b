// A refusal, preview, filter, sort, count or echo of an id tells no more of a member than its reader could read.
export * from './guesses';
export * from './names';
export * from './reasons';
export * from './statuses';
