import { Anchor, SimpleGrid, TextInput } from '@mantine/core';
import { useDebouncedCallback } from '@mantine/hooks';
import { useApi } from '@chancery/api-client';
import { BranchChooser } from '@chancery/branches/web';
import { Empty, Loaded, Page, PageTurner, Row, Rows, Section, usePage, useUrlState } from '@chancery/ui';

const OFFICERS = 200;
const PAUSE_MS = 250;

export default function DirectoryPage() {
  const [{ branch, search }, set] = useUrlState<'branch' | 'search' | 'page'>();
  const { page } = usePage();
  const type = useDebouncedCallback((text: string) => set({ search: text.trim(), page: null }), PAUSE_MS);
  const query = useApi(
    '/officers/directory/officers',
    { query: { branch_id: branch, search, page, limit: OFFICERS } },
    { keepPrevious: true },
  );
  return (
    <Page title="Officer directory" about="Who holds each office today.">
      <SimpleGrid cols={{ base: 1, sm: 2 }}>
        <TextInput
          type="search"
          label="Search"
          placeholder="An office, a name or a branch"
          maxLength={200}
          defaultValue={search}
          onChange={(event) => type(event.currentTarget.value)}
        />
        <BranchChooser
          label="Branch"
          placeholder="Every branch"
          clearable
          value={branch}
          onChange={(next) => set({ branch: next, page: null })}
        />
      </SimpleGrid>
      <Loaded query={query}>
        {(officers) => {
          const branches = [...new Set(officers.map((officer) => officer.branch.name))];
          if (!branches.length)
            return (
              <Section>
                <Empty
                  title={
                    page > 1
                      ? 'That is everyone'
                      : branch || search
                        ? 'No officer matches'
                        : 'Nobody has been appointed yet'
                  }
                />
              </Section>
            );
          return (
            <SimpleGrid cols={{ base: 1, sm: 2, xl: 3 }}>
              {branches.map((name) => (
                <Section key={name} title={name}>
                  <Rows>
                    {officers
                      .filter((officer) => officer.branch.name === name)
                      .map(({ sca_name, office_name, deputy_description, email_address }, index) => (
                        <Row key={index} title={sca_name}>
                          <div>
                            {office_name}
                            {deputy_description && ` (${deputy_description})`}
                          </div>
                          {email_address && (
                            <Anchor inherit href={`mailto:${email_address}`} style={{ overflowWrap: 'anywhere' }}>
                              {email_address}
                            </Anchor>
                          )}
                        </Row>
                      ))}
                  </Rows>
                </Section>
              ))}
            </SimpleGrid>
          );
        }}
      </Loaded>
      <PageTurner full={query.data?.length === OFFICERS} />
    </Page>
  );
}
