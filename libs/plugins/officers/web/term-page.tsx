import { Group } from '@mantine/core';
import { useParams } from 'react-router-dom';
import { type Schemas, useApi } from '@chancery/api-client';
import { MemberLink } from '@chancery/members/web';
import {
  Facts,
  Loaded,
  Notice,
  RecordPage,
  Section,
  StatusBadge,
  Story,
  TextLink,
  useCan,
  useSession,
} from '@chancery/ui';
import { TermActions } from './term-dialogs';
import { describeLine, StandingBadge, termSpan, WarrantBadge } from './term-words';

declare module '@chancery/ui' {
  interface PageRecords {
    term: Schemas['TermDetail'];
  }
}

export default function TermPage() {
  const { me } = useSession();
  const story = useApi('/officers/roster/{id}/story', { path: { id: Number(useParams().id) } });
  const seesRosters = useCan('warrants.view');
  return (
    <Loaded page query={useApi('/officers/roster/{id}', { path: { id: Number(useParams().id) } })}>
      {(term) => (
        <RecordPage
          kind="term"
          record={term}
          title={`${term.office_name} at ${term.branch.name}`}
          back={{ to: `/branches/${term.branch.id}?tab=officers`, label: term.branch.name }}
          about={
            <Group gap="xs">
              <MemberLink member={term.member} />
              <StatusBadge status={term.status} />
              <StandingBadge term={term} />
              <WarrantBadge state={term.warrant_state} />
            </Group>
          }
          actions={<TermActions term={term} />}
        >
          {!term.in_good_standing && term.status === 'Current' && (
            <Notice tone="waiting" title="This term fills no seat">
              It gives no power, and the directory leaves it out, until its holder is in good standing again. They can
              be released or replaced meanwhile.
            </Notice>
          )}
          {term.warrant_state === 'Missing' && (
            <Notice tone="waiting" title="This office needs a warrant">
              None is in force or waiting for signatures.
            </Notice>
          )}
          <Section>
            <Facts
              facts={{
                Term: termSpan(term),
                'Deputy for': term.deputy_description || undefined,
                'Office e-mail': term.email_address,
                'Reports to': term.reports_to && describeLine(term.reports_to),
                'Latest warrant':
                  term.warrant_roster_id && (seesRosters || me?.id === term.member_id) ? (
                    <TextLink to={`/warrant-rosters/${term.warrant_roster_id}`}>Open its roster</TextLink>
                  ) : undefined,
                'Why it ends early': term.revoked_reason ?? undefined,
              }}
            />
          </Section>
          <Section title="Who decided">
            <Story query={story} />
          </Section>
        </RecordPage>
      )}
    </Loaded>
  );
}
