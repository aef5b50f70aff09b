import { useApi } from '@chancery/api-client';
import { ChoiceField, type ChoiceFieldProps, choicesOf, useCanEverywhere } from '@chancery/ui';

export function RoleField(props: ChoiceFieldProps) {
  return <ChoiceField searchable {...props} choices={choicesOf(useApi('/access/catalogue').data?.roles)} />;
}

export function PermissionField(props: ChoiceFieldProps) {
  return <ChoiceField searchable {...props} choices={choicesOf(useApi('/access/catalogue').data?.permissions)} />;
}

/** The role that an office or an activity gives, which only those who grant roles kingdom-wide may choose. */
export function GrantedRoleField({ description }: { description: string }) {
  const may = useCanEverywhere('roles.grant');
  return (
    <RoleField
      name="grants_role_id"
      label="Role granted"
      description={may ? description : 'Only someone who may grant roles throughout the kingdom can change this.'}
      disabled={!may}
      clearable={may}
    />
  );
}
