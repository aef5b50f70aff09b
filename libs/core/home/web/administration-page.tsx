import { Stack, Title } from '@mantine/core';
import { useApi } from '@chancery/api-client';
import { Empty, Loaded, Page, Tiles } from '@chancery/ui';

const PATH = '/administration';

export default function AdministrationPage() {
  return (
    <Page title="Administration">
      <Loaded query={useApi('/places')}>
        {(places) => {
          const items = places.find(({ path }) => path === PATH)?.items ?? [];
          if (!items.length)
            return <Empty title="Nothing here is open to you">These pages are for those who set the kingdom up.</Empty>;
          return [...new Set(items.map(({ section }) => section ?? ''))].map((section) => (
            <Stack key={section} component="section" gap="xs">
              <Title order={2}>{section === 'Administration' ? 'Running the site' : section}</Title>
              <Tiles label={section} tiles={items.filter((item) => item.section === section)} />
            </Stack>
          ));
        }}
      </Loaded>
    </Page>
  );
}
