// One line for each plugin.
export { activitiesWeb } from '@chancery/activities/web';
export { awardsWeb } from '@chancery/awards/web';
export { officersWeb } from '@chancery/officers/web';
export { templateWeb } from '@chancery/template/web';
export { waiversWeb } from '@chancery/waivers/web';
