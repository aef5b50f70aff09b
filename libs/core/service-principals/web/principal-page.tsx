import { useNavigate, useParams } from 'react-router-dom';
import { api, type Schemas, useApi } from '@chancery/api-client';
import {
  ConfirmDialog,
  DialogButton,
  Empty,
  Facts,
  Loaded,
  PagedRows,
  RecordPage,
  Row,
  Section,
  StatusBadge,
  useDates,
  usePage,
} from '@chancery/ui';
import { PrincipalDialog } from './principal-dialog';
import { PrincipalRoles } from './principal-roles';
import { PrincipalTokens } from './principal-tokens';

declare module '@chancery/ui' {
  interface PageRecords {
    'service-principal': Schemas['PrincipalDetail'];
  }
}

function Requests({ id }: { id: number }) {
  const dates = useDates();
  return (
    <Section title="Requests">
      <PagedRows
        query={useApi('/service-principals/{id}/requests', { path: { id }, query: usePage() })}
        empty={<Empty title="It has made no request lately" />}
      >
        {({ at, method, path, status, ip_address, token_name }, index) => (
          <Row
            key={index}
            title={
              <span style={{ overflowWrap: 'anywhere' }}>
                {method} {path}
              </span>
            }
            aside={<StatusBadge status={String(status)} tone={status < 400 ? 'good' : 'bad'} />}
          >
            {dates.moment(at)} · {token_name} · {ip_address}
          </Row>
        )}
      </PagedRows>
    </Section>
  );
}

export default function PrincipalPage() {
  const path = { id: Number(useParams().id) };
  const navigate = useNavigate();
  return (
    <Loaded page query={useApi('/service-principals/{id}', { path })}>
      {(principal) => (
        <RecordPage
          kind="service-principal"
          record={principal}
          title={principal.name}
          about={principal.description}
          back={{ to: '/service-principals', label: 'Service principals' }}
          actions={
            principal.actions.includes('edit') && (
              <>
                <DialogButton label="Edit">
                  <PrincipalDialog principal={principal} />
                </DialogButton>
                <DialogButton label="Delete">
                  <ConfirmDialog
                    title={`Delete ${principal.name}?`}
                    submitLabel="Delete"
                    submit={() =>
                      api.delete('/service-principals/{id}', { path }).then(() => navigate('/service-principals'))
                    }
                  >
                    Its tokens stop working at once, and its roles and request log go with it.
                  </ConfirmDialog>
                </DialogButton>
              </>
            )
          }
        >
          <Section>
            <Facts
              facts={{
                Status: <StatusBadge status={principal.is_active ? 'active' : 'inactive'} />,
                'Client id': principal.client_id,
                'Allowed addresses': principal.ip_allowlist.join(', ') || 'Any',
              }}
            />
          </Section>
          <PrincipalTokens key={principal.id} principal={principal} />
          <PrincipalRoles principal={principal} />
          <Requests id={principal.id} />
        </RecordPage>
      )}
    </Loaded>
  );
}
