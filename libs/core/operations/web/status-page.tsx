import { SimpleGrid } from '@mantine/core';
import { api, type Schemas, useApi } from '@chancery/api-client';
import {
  ConfirmDialog,
  count,
  DialogButton,
  Facts,
  Loaded,
  Page,
  Row,
  Rows,
  Section,
  sentenceCase,
  StatusBadge,
  useDates,
} from '@chancery/ui';

type Status = Schemas['ServerStatus'];
type Group = Schemas['ClearCacheInput']['group'];

function ClearButton({ group }: { group?: Group }) {
  const what = group ? `the ${group.replace('_', ' ')} cache` : 'every cache';
  return (
    <DialogButton label={group ? 'Clear' : 'Clear all'} aria-label={group && `Clear ${what}`} size="xs">
      <ConfirmDialog
        title={`Clear ${what}?`}
        submitLabel="Clear"
        destructive={false}
        done="Cleared, on every server."
        submit={() => api.post('/cache/clear', { body: { group } })}
      >
        Nothing is lost: every server reads afresh from the database. Changes made in Chancery never need this.
      </ConfirmDialog>
    </DialogButton>
  );
}

function Caches({ caches, may_clear }: Status) {
  const groups = [...new Set(caches.flatMap((cache) => cache.groups))];
  const figures = ({ name, entries, hits, misses }: Status['caches'][number]) => (
    <div key={name}>
      {sentenceCase(name)}: {count(entries, 'entry', 'entries')}, {count(hits, 'hit')},{' '}
      {count(misses, 'miss', 'misses')}
    </div>
  );
  return (
    <Section title="Caches" actions={may_clear && <ClearButton />}>
      <Rows>
        {groups.map((group) => (
          <Row key={group} title={sentenceCase(group)} aside={may_clear && <ClearButton group={group} />}>
            {caches.filter((cache) => cache.groups.includes(group)).map(figures)}
          </Row>
        ))}
      </Rows>
    </Section>
  );
}

const every = (minutes: number) =>
  minutes % 60 ? count(minutes, 'minute') : minutes === 60 ? 'hour' : count(minutes / 60, 'hour');

function lateness({ late, late_seconds, started_late }: Status['jobs']) {
  const longest = late_seconds < 120 ? count(late_seconds, 'second') : count(Math.floor(late_seconds / 60), 'minute');
  if (late) return <StatusBadge status={`${count(late, 'job')}, by up to ${longest}`} tone="bad" />;
  if (started_late)
    return <StatusBadge status={`${count(started_late, 'job')} in the last 15 minutes`} tone="waiting" />;
  return 'None';
}

function Figures(status: Status) {
  const dates = useDates();
  const { jobs, redis } = status;
  const pools = status.pools.map(({ name, busy, most, waiting }) => [
    `Connections for ${name}`,
    `${busy} of ${most} busy, ${waiting} waiting`,
  ]);
  return (
    <>
      <SimpleGrid cols={{ base: 1, md: 2 }} spacing="lg" style={{ alignItems: 'start' }}>
        <Section title="This server">
          <Facts
            facts={{
              Started: dates.moment(status.started),
              Memory: `${status.memory_mb} MB, on Node ${status.node_version}`,
              Database: `${status.database_mb} MB, on PostgreSQL ${status.database_version}`,
              ...Object.fromEntries(pools),
              Redis:
                redis === 'unused' ? (
                  'Not used'
                ) : (
                  <StatusBadge status={sentenceCase(redis)} tone={redis === 'down' ? 'bad' : 'good'} />
                ),
              Mail: status.mail === 'smtp' ? 'Sent by SMTP' : 'Written to files, not sent',
              ...(status.default_sender && {
                Sender: <StatusBadge status="Still chancery@localhost" tone="waiting" />,
              }),
              'Jobs run': status.runs_jobs ? 'In this server' : 'In separate workers',
              'Jobs waiting': jobs.oldest_waiting
                ? `${jobs.waiting}, since ${dates.moment(jobs.oldest_waiting)}`
                : 'None',
              'Jobs late': lateness(jobs),
              'Jobs failed': jobs.failed ? <StatusBadge status={count(jobs.failed, 'job')} tone="bad" /> : 'None',
            }}
          />
        </Section>
        <Caches {...status} />
      </SimpleGrid>
      <Section title="Scheduled jobs">
        <Rows>
          {status.sweeps.map(({ name, description, every_minutes, cron, last_started, next_due }) => (
            <Row key={name} title={description}>
              {name}, {cron ? `next due ${dates.moment(next_due)}` : `every ${every(every_minutes)}`}.{' '}
              {last_started ? `Last queued ${dates.moment(last_started)}.` : 'Not queued yet.'}
            </Row>
          ))}
        </Rows>
      </Section>
    </>
  );
}

export default function StatusPage() {
  const query = useApi('/status');
  return (
    <Page title="Server status" about="Memory, connections and caches are those of the server that answered.">
      <Loaded query={query}>{(status) => <Figures {...status} />}</Loaded>
    </Page>
  );
}
