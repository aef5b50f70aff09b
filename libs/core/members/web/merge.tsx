import { Button, Radio, Stack, Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { useState } from 'react';
import { useNavigate } from 'react-router';
import { api, type ApiError, type Schemas, useApi } from '@chancery/api-client';
import { ConfirmDialog, count, DialogButton, Facts, Loaded, Notice, Page, Section, useUrlState } from '@chancery/ui';
import { MemberChooser } from './member-picker';

const NOUNS: Record<string, string> = {
  member_roles: 'Roles',
  officers_officers: 'Terms of office',
  warrants: 'Warrants',
  warrant_roster_approvals: 'Signatures',
  warrant_bars: 'Bars',
  activities_authorizations: 'Authorizations',
  activities_approvals: 'Answers to requests',
  awards_recommendations: 'Recommendations',
  awards_verdicts: 'Approvals of awards',
  awards_feedback: 'Feedback on awards',
  awards_steps: 'Approval steps',
  awards_opt_outs: 'Opting out of the order of precedence',
  grid_views: 'Saved views',
  members: 'Wards and earlier duplicates',
};

function Comparison({ keep, duplicate_id }: { keep: string; duplicate_id: string }) {
  const navigate = useNavigate();
  const [take, setTake] = useState<Record<string, string>>({});
  const send = (dry_run: boolean, chosen: Record<string, string>) =>
    api.post('/members/{id}/merge', { path: { id: keep }, query: { dry_run }, body: { duplicate_id, take: chosen } });
  const preview = useQuery<Schemas['MergeOutcome'], ApiError>({
    queryKey: ['merge', keep, duplicate_id],
    queryFn: () => send(true, {}),
    staleTime: 'static',
    gcTime: 0,
    retry: false,
  });
  return (
    <Loaded query={preview}>
      {({ survivor, duplicate, fields, moved }) => (
        <>
          <Section title="Which is right?">
            {fields.map(({ field, label, taken, ...values }) => (
              <Radio.Group
                key={field}
                label={label}
                value={take[field] ?? taken}
                onChange={(side) => setTake({ ...take, [field]: side })}
              >
                <Stack gap={4} mt={4}>
                  <Radio value="survivor" label={values.survivor ?? 'None'} />
                  <Radio value="duplicate" label={values.duplicate ?? 'None'} description="From the duplicate" />
                </Stack>
              </Radio.Group>
            ))}
          </Section>
          <Section title="What moves">
            <Facts
              facts={Object.fromEntries(
                moved.map(({ table, rows }) => [NOUNS[table] ?? table.replaceAll('_', ' '), rows]),
              )}
            />
            <Text c="dimmed">
              {count(
                moved.reduce((sum, { rows }) => sum + rows, 0),
                'record',
              )}{' '}
              in all, and any notes. The duplicate’s password stops working.
            </Text>
          </Section>
          <DialogButton label="Merge them" variant="filled">
            <ConfirmDialog
              title={`Merge ${duplicate.sca_name} into ${survivor.sca_name}?`}
              submitLabel="Merge"
              submit={() => send(false, take)}
              done="The records are one."
              onDone={() => navigate(`/members/${keep}`)}
            >
              This cannot be undone. Links to the duplicate will lead to the record that you keep.
            </ConfirmDialog>
          </DialogButton>
        </>
      )}
    </Loaded>
  );
}

export function Merge() {
  const [{ keep = '', duplicate }, set] = useUrlState<'keep' | 'duplicate'>();
  const kept = useApi('/members/{id}', { path: { id: keep } }).data;
  const other = useApi('/members/{id}', { path: { id: duplicate ?? '' } }, { enabled: Boolean(duplicate) }).data;
  return (
    <Page narrow title="Merge two records" back={{ to: '/member-duplicates', label: 'Duplicates' }}>
      <Section>
        <Facts
          facts={{
            'The record to keep':
              kept && [kept.sca_name, kept.branch?.name, kept.email_address].filter(Boolean).join(' · '),
          }}
        />
        <MemberChooser
          key={keep}
          label="Its duplicate"
          known={other}
          value={duplicate}
          onChange={(next) => set({ duplicate: next })}
        />
        {duplicate && other?.account_status === 'active' && kept && kept.account_status !== 'active' && (
          <Notice tone="waiting">
            Only the duplicate’s account is active. A merge keeps the status of the record that you keep.
          </Notice>
        )}
        {duplicate && (
          <Button variant="default" onClick={() => set({ keep: duplicate, duplicate: keep })}>
            Keep the other one instead
          </Button>
        )}
      </Section>
      {duplicate && <Comparison key={`${keep} ${duplicate}`} keep={keep} duplicate_id={duplicate} />}
    </Page>
  );
}
