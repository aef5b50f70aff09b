// One line for each plugin.
export { ActivitiesModule } from '@chancery/activities/api';
export { AwardsModule } from '@chancery/awards/api';
export { OfficersModule } from '@chancery/officers/api';
export { TemplateModule } from '@chancery/template/api';
export { WaiversModule } from '@chancery/waivers/api';
