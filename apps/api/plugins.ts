// One line for each plugin.
export { ActivitiesModule } from '@chancery/activities/api';
export { OfficersModule } from '@chancery/officers/api';
export { TemplateModule } from '@chancery/template/api';
