import { useParams } from 'react-router-dom';
import { type Schemas, useApi } from '@chancery/api-client';
import { BranchLink } from '@chancery/branches/web';
import { Facts, Loaded, Page, Section, Slot } from '@chancery/ui';
import { extraFacts, joined } from './member-words';

function Profile({ profile }: { profile: Schemas['PublicProfile'] }) {
  const { title, sca_name, branch, pronouns, pronunciation, extra_fields } = profile;
  return (
    <Page narrow title={joined([title, sca_name])}>
      <Section>
        <Facts
          facts={{
            Branch: branch && <BranchLink branch={branch} />,
            Pronouns: pronouns ?? undefined,
            Pronunciation: pronunciation ?? undefined,
            ...extraFacts(extra_fields),
          }}
        />
      </Section>
      <Slot name="profile.panels" record={profile} />
    </Page>
  );
}

export default function ProfilePage() {
  return (
    <Loaded page query={useApi('/members/{id}/profile', { path: { id: useParams().id! } })}>
      {(profile) => <Profile profile={profile} />}
    </Loaded>
  );
}
