import { Button, Group, Text } from '@mantine/core';
import { useParams } from 'react-router-dom';
import { useApi } from '@chancery/api-client';
import {
  Columns,
  DialogButton,
  formatDay,
  Loaded,
  Notice,
  RecordPage,
  Section,
  Slot,
  StatusBadge,
  TextLink,
  useSession,
} from '@chancery/ui';
import { CopyText } from '../copy-text';
import { EditGathering } from '../gathering-form';
import type { Gathering } from '../gathering-record';
import { formatWhen } from '../gathering-words';
import { Activities } from './activities';
import { Attendees, Rsvps } from './attendance';
import { Running } from './running';
import { Schedule } from './schedule';
import { Staff } from './staff';
import '../gatherings.css';

type Props = { gathering: Gathering };

const Outside = ({ href, children, main }: { href: string; children: string; main?: boolean }) => (
  <Button component="a" href={href} rel="noreferrer" variant={main ? 'filled' : 'default'}>
    {children}
  </Button>
);

function Share({ gathering: { name, public_url } }: Props) {
  if (!public_url) return null;
  return 'share' in navigator ? (
    <Button
      variant="default"
      onClick={() => void navigator.share({ title: name, url: public_url }).catch(() => undefined)}
    >
      Share
    </Button>
  ) : (
    <CopyText text={public_url} label="Copy its link" />
  );
}

function About({ gathering }: Props) {
  const {
    location,
    map_url,
    description_html,
    public_url,
    website_url,
    preregister_url,
    preregister_closes_on: closes,
  } = gathering;
  return (
    <>
      {map_url && (
        <Section title="Where">
          <Text>{location}</Text>
          <Group gap="xs" className="no-print">
            <Outside href={map_url}>Open in a map</Outside>
            {location && <CopyText text={location} label="Copy the address" />}
          </Group>
        </Section>
      )}
      <Section title="About">
        {/* The server writes this from Markdown, and passes on no markup of the author's. */}
        {description_html && <div className="gathering-text" dangerouslySetInnerHTML={{ __html: description_html }} />}
        <Group gap="xs" className="no-print">
          {gathering.preregistration_open && (
            <Outside main href={preregister_url!}>
              {closes ? `Pre-register by ${formatDay(closes)}` : 'Pre-register'}
            </Outside>
          )}
          <Outside href={`/gatherings/download-calendar/${gathering.id}`}>Add to calendar</Outside>
          {public_url && <Outside href={new URL(public_url).pathname}>Public page</Outside>}
          {website_url && <Outside href={website_url}>Website</Outside>}
        </Group>
      </Section>
    </>
  );
}

function OtherDates({ gathering: { id, series } }: Props) {
  const index = series.findIndex((one) => one.id === id);
  const near = series.slice(Math.max(0, index - 1), index + 7).filter((one) => one.id !== id);
  return (
    near.length > 0 && (
      <Section title="Other dates">
        <Group gap="xs" style={{ columnGap: '1.25rem' }}>
          {near.map((one) => (
            <TextLink key={one.id} to={`/gatherings/${one.id}`} py={6}>
              {formatDay(one.start_date.slice(0, 10))}
              {one.cancelled && ' (cancelled)'}
            </TextLink>
          ))}
        </Group>
      </Section>
    )
  );
}

function GatheringRecord({ gathering }: Props) {
  const { time_zone } = useSession().site;
  const runs = gathering.actions.includes('edit');
  return (
    <RecordPage
      kind="gathering"
      record={gathering}
      placesPanels
      title={gathering.name}
      words={[]}
      back={{ to: `/calendar?day=${gathering.first_day}`, label: 'Calendar' }}
      about={
        <>
          <Text c="var(--mantine-color-text)" size="lg">
            {formatWhen(gathering, time_zone)}
          </Text>
          {gathering.gathering_type.name}, hosted by{' '}
          <TextLink to={`/branches/${gathering.branch.id}`} underline="always">
            {gathering.branch.name}
          </TextLink>{' '}
          {runs && !gathering.published && <StatusBadge status="Unpublished" />}
        </>
      }
      notice={
        gathering.cancelled && (
          <Notice tone="bad" title="This gathering is cancelled">
            {gathering.cancellation_reason}
          </Notice>
        )
      }
      actions={
        <>
          <Share gathering={gathering} />
          {runs && (
            <DialogButton label="Edit">
              <EditGathering gathering={gathering} />
            </DialogButton>
          )}
        </>
      }
    >
      <Columns
        aside={
          <>
            <Attendees gathering={gathering} />
            <Staff gathering={gathering} />
            <OtherDates gathering={gathering} />
            <Running gathering={gathering} />
          </>
        }
      >
        <Rsvps gathering={gathering} />
        <Slot name="gathering.panels" record={gathering} />
        <About gathering={gathering} />
        <Schedule gathering={gathering} />
        <Activities gathering={gathering} />
      </Columns>
    </RecordPage>
  );
}

export default function GatheringPage() {
  return (
    <Loaded page query={useApi('/gatherings/{id}', { path: { id: useParams().id! } })}>
      {(gathering) => <GatheringRecord key={gathering.id} gathering={gathering} />}
    </Loaded>
  );
}
