import { useState } from 'react';
import { Navigate, useSearchParams } from 'react-router-dom';
import { api, useApi } from '@chancery/api-client';
import {
  CheckField,
  ChoiceField,
  Form,
  Loaded,
  Notice,
  Page,
  PasswordField,
  Section,
  Slot,
  type SlotRecords,
  TextField,
  TextLink,
  useSession,
} from '@chancery/ui';

const OWN_ZONE = Intl.DateTimeFormat().resolvedOptions().timeZone;
const ZONES = [...new Set([...Intl.supportedValuesOf('timeZone'), OWN_ZONE])];

function SetUpForm({ token, onward }: { token: string; onward: SlotRecords['set-up.options'] }) {
  return (
    <Form
      initial={{
        token,
        kingdom_name: '',
        time_zone: OWN_ZONE,
        sca_name: '',
        email_address: '',
        password: '',
        sample_kingdom: false,
      }}
      submitLabel="Open the chancery"
      submit={({ kingdom_name, ...body }) =>
        api.post('/auth/setup', { body: { ...body, kingdom_name: body.sample_kingdom ? undefined : kingdom_name } })
      }
    >
      {({ sample_kingdom }) => (
        <>
          <TextField name="sca_name" label="Your SCA name" required />
          <TextField name="email_address" label="Your e-mail" type="email" autoComplete="username" required />
          <PasswordField
            name="password"
            label="Password"
            description="At least 12 characters."
            autoComplete="new-password"
            required
          />
          <CheckField
            name="sample_kingdom"
            label="Fill it with the sample kingdom"
            description="Invented branches and members to explore. They cannot be removed in one step, so leave this off for a real kingdom."
          />
          {!sample_kingdom && <Slot name="set-up.options" record={onward} />}
          {!sample_kingdom && <TextField name="kingdom_name" label="The kingdom’s name" required />}
          {!sample_kingdom && (
            <ChoiceField
              name="time_zone"
              label="Time zone"
              description="Days begin and end in this zone for everyone."
              choices={ZONES}
            />
          )}
        </>
      )}
    </Form>
  );
}

export default function SetUpPage() {
  const token = useSearchParams()[0].get('token');
  const options = useApi('/auth/options');
  const [next, goNextTo] = useState('/');
  if (useSession().me) return <Navigate to={next} replace />;
  return (
    <Page narrow title="Set up your kingdom" about="This makes the first administrator, who may do everything.">
      <Loaded query={options}>
        {({ needs_set_up }) => {
          if (!needs_set_up)
            return (
              <Notice title="The kingdom is set up.">
                <TextLink to="/sign-in">Sign in</TextLink>
              </Notice>
            );
          if (!token) return <Notice title="Open the whole link that the server printed when it started." />;
          return (
            <Section>
              <SetUpForm token={token} onward={{ actions: [], next, goNextTo }} />
            </Section>
          );
        }}
      </Loaded>
    </Page>
  );
}
