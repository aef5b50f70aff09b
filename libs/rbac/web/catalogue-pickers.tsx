import { useApi } from '@chancery/api-client';
import { ChoiceField, type ChoiceFieldProps, choicesOf } from '@chancery/ui';

export function RoleField(props: ChoiceFieldProps) {
  return <ChoiceField searchable {...props} choices={choicesOf(useApi('/access/catalogue').data?.roles)} />;
}

export function PermissionField(props: ChoiceFieldProps) {
  return <ChoiceField searchable {...props} choices={choicesOf(useApi('/access/catalogue').data?.permissions)} />;
}
