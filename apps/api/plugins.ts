// One line for each plugin.
export { OfficersModule } from '@chancery/officers/api';
export { TemplateModule } from '@chancery/template/api';
