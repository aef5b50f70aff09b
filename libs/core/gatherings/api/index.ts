export * from './gathering';
export * from './gathering-access';
export * from './gathering-clock';
export * from './gathering-points';
export * from './gatherings.module';
export { gatheringActivitiesInField } from './catalogue/find-entries';
export { GatheringDetail } from './gathering-shapes';
export { SAMPLE_GATHERINGS, sampleGathering } from './sample-gatherings';
