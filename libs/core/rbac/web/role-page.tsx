import { Title } from '@mantine/core';
import { useNavigate, useParams } from 'react-router-dom';
import { api, type Schemas, useApi } from '@chancery/api-client';
import { Grid } from '@chancery/grid-views/web';
import {
  ConfirmDialog,
  DialogButton,
  Empty,
  Loaded,
  Notice,
  RecordPage,
  Row,
  Rows,
  Section,
  TextLink,
} from '@chancery/ui';
import { GRANT_ACTIONS, GrantRole } from './grant-dialogs';
import { describePermission } from './permission-words';
import { RoleDialog } from './role-dialog';

declare module '@chancery/ui' {
  interface PageRecords {
    role: Schemas['RoleDetail'];
  }
}

export default function RolePage() {
  const path = { id: Number(useParams().id) };
  const navigate = useNavigate();
  return (
    <Loaded page query={useApi('/roles/{id}', { path })}>
      {(role) => (
        <RecordPage
          kind="role"
          record={role}
          title={role.name}
          about={role.description}
          back={{ to: '/roles', label: 'Roles' }}
          actions={
            <>
              {role.actions.includes('grant') && (
                <DialogButton label="Grant it" variant="filled">
                  <GrantRole roleId={role.id} />
                </DialogButton>
              )}
              {role.actions.includes('edit') && (
                <DialogButton label="Edit">
                  <RoleDialog role={role} />
                </DialogButton>
              )}
              {role.actions.includes('delete') && (
                <DialogButton label="Delete">
                  <ConfirmDialog
                    title={`Delete ${role.name}?`}
                    submitLabel="Delete"
                    submit={() => api.delete('/roles/{id}', { path }).then(() => navigate('/roles'))}
                  >
                    Everyone who holds it loses it at once, and the warrants for its direct grants end.
                  </ConfirmDialog>
                </DialogButton>
              )}
            </>
          }
        >
          {role.bars_warrants && <Notice tone="waiting" title="Whoever holds this role is not warrantable." />}
          <Section title="Permissions">
            {!role.permissions.length && <Empty title="This role has no permissions" />}
            <Rows>
              {role.permissions.map((permission) => (
                <Row
                  key={permission.id}
                  title={<TextLink to={`/permissions/${permission.id}`}>{permission.name}</TextLink>}
                >
                  {describePermission(permission)}
                </Row>
              ))}
            </Rows>
          </Section>
          <Title order={2}>Holders</Title>
          <Grid
            gridKey="MemberRoles.member.main"
            locked={{ role_id: role.id }}
            actions={GRANT_ACTIONS}
            empty="Nobody holds this role."
          />
        </RecordPage>
      )}
    </Loaded>
  );
}
