import { Text } from '@mantine/core';
import { useState } from 'react';
import { postAtRoot } from '@chancery/api-client';
import { Form, Notice, Page, Section, useUrlState } from '@chancery/ui';

/** For a mail program that opens the link. Opening it changes nothing, since mail filters open links too. */
export default function UnsubscribePage() {
  const [{ token = '' }] = useUrlState<'token'>();
  const [done, setDone] = useState(false);
  return (
    <Page narrow title="Turn off the weekly digest">
      {done ? (
        <Notice tone="good" title="The digest is off">
          You can turn it on again under Forecast.
        </Notice>
      ) : (
        <Section>
          <Form
            initial={{}}
            submitLabel="Turn it off"
            submit={() => postAtRoot('/forecast/unsubscribe', { token })}
            onDone={() => setDone(true)}
          >
            <Text>You will still get mail about your own warrants, offices and requests.</Text>
          </Form>
        </Section>
      )}
    </Page>
  );
}
