// One line for each plugin.
export { officersWeb } from '@chancery/officers/web';
export { templateWeb } from '@chancery/template/web';
