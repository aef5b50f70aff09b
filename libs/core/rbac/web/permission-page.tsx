import { List } from '@mantine/core';
import { useNavigate, useParams } from 'react-router-dom';
import { api, type Schemas, useApi } from '@chancery/api-client';
import {
  ConfirmDialog,
  count,
  DialogButton,
  Empty,
  Loaded,
  RecordPage,
  Row,
  Rows,
  Section,
  sentenceCase,
  TextLink,
} from '@chancery/ui';
import { PermissionDialog } from './permission-dialog';
import { describePermission } from './permission-words';

declare module '@chancery/ui' {
  interface PageRecords {
    permission: Schemas['PermissionDetail'];
  }
}

export default function PermissionPage() {
  const path = { id: Number(useParams().id) };
  const navigate = useNavigate();
  const abilities = useApi('/abilities').data ?? [];
  return (
    <Loaded page query={useApi('/permissions/{id}', { path })}>
      {(permission) => (
        <RecordPage
          kind="permission"
          record={permission}
          title={permission.name}
          about={describePermission(permission)}
          back={{ to: '/permissions', label: 'Permissions' }}
          actions={
            permission.actions.includes('edit') && (
              <>
                <DialogButton label="Edit">
                  <PermissionDialog permission={permission} />
                </DialogButton>
                <DialogButton label="Delete">
                  <ConfirmDialog
                    title={`Delete ${permission.name}?`}
                    submitLabel="Delete"
                    submit={() => api.delete('/permissions/{id}', { path }).then(() => navigate('/permissions'))}
                  >
                    It leaves {count(permission.roles.length, 'role')}, whose holders lose it at once.
                  </ConfirmDialog>
                </DialogButton>
              </>
            )
          }
        >
          <Section title="A holder may">
            {permission.is_super_user && 'Do everything.'}
            {!permission.is_super_user && !permission.abilities.length && (
              <Empty title="No abilities">It can still mark the approvers of an activity.</Empty>
            )}
            <List>
              {permission.abilities.map((name) => (
                <List.Item key={name}>
                  {sentenceCase(abilities.find((one) => one.name === name)?.label ?? name)}
                </List.Item>
              ))}
            </List>
          </Section>
          <Section title="In these roles">
            {!permission.roles.length && (
              <Empty title="No role has it yet">
                Add it to a{' '}
                <TextLink to="/roles" underline="always">
                  role
                </TextLink>
                , then grant that role.
              </Empty>
            )}
            <Rows>
              {permission.roles.map(({ id, name }) => (
                <Row key={id} title={<TextLink to={`/roles/${id}`}>{name}</TextLink>} />
              ))}
            </Rows>
          </Section>
        </RecordPage>
      )}
    </Loaded>
  );
}
