import { Anchor, SimpleGrid, TextInput } from '@mantine/core';
import { useState } from 'react';
import { useApi } from '@chancery/api-client';
import { BranchChooser } from '@chancery/branches/web';
import { Empty, Loaded, matchesName, Page, Row, Rows, Section, useUrlState } from '@chancery/ui';

export default function DirectoryPage() {
  const [{ branch, search: initial = '' }, set] = useUrlState<'branch' | 'search'>();
  const [search, setSearch] = useState(initial);
  const type = (text: string) => {
    setSearch(text);
    set({ search: text });
  };
  return (
    <Page title="Officer directory" about="Who holds each office today.">
      <SimpleGrid cols={{ base: 1, sm: 2 }}>
        <TextInput
          type="search"
          label="Search"
          placeholder="An office, a name or a branch"
          value={search}
          onChange={(event) => type(event.currentTarget.value)}
        />
        <BranchChooser
          label="Branch"
          placeholder="Every branch"
          clearable
          value={branch}
          onChange={(next) => set({ branch: next })}
        />
      </SimpleGrid>
      <Loaded query={useApi('/officers/directory')}>
        {(seats) => {
          const officers = seats
            .filter((seat) => !branch || seat.branch.id === branch)
            .flatMap((seat) => seat.holders.map((holder) => ({ ...seat, ...holder })))
            .filter((officer) =>
              matchesName(
                `${officer.office_name} ${officer.sca_name} ${officer.branch.name} ${officer.department_name}`,
                search,
              ),
            );
          const branches = [...new Set(officers.map((officer) => officer.branch.name))].sort(
            new Intl.Collator('en').compare,
          );
          if (!branches.length)
            return (
              <Section>
                <Empty title={seats.length ? 'No officer matches' : 'Nobody has been appointed yet'} />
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
    </Page>
  );
}
