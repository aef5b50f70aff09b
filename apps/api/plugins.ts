// One line for each plugin.
export { OfficersModule } from '@chancery/officers/api';
