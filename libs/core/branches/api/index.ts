export * from './branch';
export * from './branch-shapes';
export * from './branch-tree';
export * from './branches-grid';
export * from './branches.module';
export * from './change-branches';
export * from './sample-branches';
