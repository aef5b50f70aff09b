import { Text, Title } from '@mantine/core';
import { useApi } from '@chancery/api-client';
import { Facts, Loaded, Page, Section, sentenceCase, Tiles } from '@chancery/ui';

export default function HelpPage() {
  return (
    <Page title="Help" about="What you can do here, and what the kingdom’s words mean.">
      <Loaded query={useApi('/help')}>
        {({ tasks, glossary }) => (
          <>
            <Title order={2}>I want to</Title>
            <Tiles label="Tasks" tiles={tasks} />
            <Section title="Words">
              <Facts facts={Object.fromEntries(glossary.map(({ word, meaning }) => [sentenceCase(word), meaning]))} />
            </Section>
            <Text c="dimmed">For anything else, ask the seneschal of your branch.</Text>
          </>
        )}
      </Loaded>
    </Page>
  );
}
