import { api, type Schemas } from '@chancery/api-client';
import { BranchField } from '@chancery/branches/web';
import { RoleField } from '@chancery/rbac/web';
import {
  DayField,
  DialogButton,
  Empty,
  FieldRow,
  FormDialog,
  ReasonDialog,
  Row,
  Rows,
  Section,
  StatusBadge,
  useDates,
} from '@chancery/ui';

export function PrincipalRoles({ principal: { id, roles, actions } }: { principal: Schemas['PrincipalDetail'] }) {
  const dates = useDates();
  const grant = actions.includes('grant') && (
    <DialogButton label="Grant a role">
      <FormDialog
        title="Grant a role"
        submitLabel="Grant"
        initial={{} as Schemas['ServiceGrantInput']}
        submit={(body) => api.post('/service-principals/{id}/roles', { path: { id }, body })}
      >
        <RoleField name="role_id" label="Role" required />
        <BranchField
          name="branch_id"
          label="At branch"
          description="Needed unless all its permissions are Global."
          clearable
        />
        <FieldRow>
          <DayField name="start_on" label="First day" description="Empty for now." />
          <DayField name="expires_on" label="Last day" description="Empty for no end." />
        </FieldRow>
      </FormDialog>
    </DialogButton>
  );
  return (
    <Section title="Roles" actions={grant}>
      {!roles.length && <Empty title="It has no role">Without one it sees only what is public.</Empty>}
      <Rows>
        {roles.map((held) => (
          <Row
            key={held.id}
            title={held.branch ? `${held.role.name} at ${held.branch.name}` : held.role.name}
            aside={
              <>
                <StatusBadge status={held.status} />
                {held.status !== 'previous' && actions.includes('revoke') && (
                  <DialogButton label="End" size="xs" aria-label={`End ${held.role.name}`}>
                    <ReasonDialog
                      dated
                      title="End this grant"
                      submitLabel="End the grant"
                      submit={(body) =>
                        api.post('/service-principals/{id}/roles/{grant_id}/end', {
                          path: { id, grant_id: held.id },
                          body,
                        })
                      }
                    >
                      Calls that need the role are refused from then on.
                    </ReasonDialog>
                  </DialogButton>
                )}
              </>
            }
          >
            {dates.span(held)}
            {held.unusable_permissions.length > 0 && (
              <div>
                These have conditions that only a person can meet, so they give it nothing:{' '}
                {held.unusable_permissions.join(', ')}.
              </div>
            )}
          </Row>
        ))}
      </Rows>
    </Section>
  );
}
