import { Anchor } from '@mantine/core';
import { useApi } from '@chancery/api-client';
import {
  DialogButton,
  Empty,
  Page,
  PagedRows,
  Row,
  Section,
  StatusBadge,
  TextLink,
  useDates,
  usePage,
} from '@chancery/ui';
import { PrincipalDialog } from './principal-dialog';

export default function PrincipalsPage() {
  const dates = useDates();
  return (
    <Page
      title="Service principals"
      about={
        <>
          Websites and gate systems that call the{' '}
          <Anchor inherit underline="always" href="/api-docs">
            API
          </Anchor>{' '}
          in their own name.
        </>
      }
      actions={
        <DialogButton label="Add one" variant="filled">
          <PrincipalDialog />
        </DialogButton>
      }
    >
      <Section>
        <PagedRows
          query={useApi('/service-principals', { query: usePage() })}
          empty={
            <Empty title="No program calls this kingdom yet">Add one, grant it a role, and issue it a token.</Empty>
          }
        >
          {({ id, name, is_active, last_used_at }) => (
            <Row
              key={id}
              title={<TextLink to={`/service-principals/${id}`}>{name}</TextLink>}
              aside={<StatusBadge status={is_active ? 'active' : 'inactive'} />}
            >
              {last_used_at ? `Last used ${dates.moment(last_used_at)}` : 'Never used'}
            </Row>
          )}
        </PagedRows>
      </Section>
    </Page>
  );
}
