import { useParams } from 'react-router-dom';
import { useApi } from '@chancery/api-client';
import { BranchLink } from '@chancery/branches/web';
import { Facts, Loaded, Page, Section } from '@chancery/ui';
import { extraFacts, joined } from './member-words';

export default function ProfilePage() {
  return (
    <Loaded page query={useApi('/members/{id}/profile', { path: { id: useParams().id! } })}>
      {({ title, sca_name, branch, pronouns, pronunciation, extra_fields }) => (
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
        </Page>
      )}
    </Loaded>
  );
}
