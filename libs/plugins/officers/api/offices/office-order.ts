import { SortableList } from '@chancery/platform';
import { Department, Office } from './office';

export const DEPARTMENT_ORDER = new SortableList(Department);
export const OFFICE_ORDER = new SortableList(Office, ['department_id']);
