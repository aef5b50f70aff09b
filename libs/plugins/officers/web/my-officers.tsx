import { useApi } from '@chancery/api-client';
import { Empty, LinkButton, Loaded, Page, Section, useSession } from '@chancery/ui';
import { OfficerContacts } from './officer-contacts';

const ON_HOME = 4;

function useHomeBranch() {
  const id = useSession().me!.branch_id ?? '';
  return { homeless: !id, query: useApi('/branches/{id}', { path: { id } }, { enabled: Boolean(id) }) };
}

export function MyOfficersPanel() {
  const branch = useHomeBranch().query.data;
  if (!branch?.officers?.length) return null;
  const all = branch.officers.length > ON_HOME && (
    <LinkButton size="xs" to="/officers/mine">
      All of them
    </LinkButton>
  );
  return (
    <Section title={`Officers of ${branch.name}`} actions={all}>
      <OfficerContacts officers={branch.officers} most={ON_HOME} />
    </Section>
  );
}

export default function MyOfficersPage() {
  const { homeless, query } = useHomeBranch();
  const none = (title: string) => <Empty title={title}>The directory has the officers of every other branch.</Empty>;
  return (
    <Page narrow title="My officers" about={query.data?.name} words={['seneschal']}>
      <Section>
        {homeless ? (
          none('You have no home branch')
        ) : (
          <Loaded query={query}>
            {({ officers = [] }) =>
              officers.length ? <OfficerContacts officers={officers} /> : none('No office here is filled')
            }
          </Loaded>
        )}
      </Section>
      <LinkButton to="/officers/directory">All the kingdom’s officers</LinkButton>
    </Page>
  );
}
