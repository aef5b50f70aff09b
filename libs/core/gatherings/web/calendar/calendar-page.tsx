import { ActionIcon, Button, Checkbox, Group, SegmentedControl, SimpleGrid, Title } from '@mantine/core';
import { useDisclosure, useMediaQuery } from '@mantine/hooks';
import { IconChevronLeft, IconChevronRight } from '@tabler/icons-react';
import { useApi } from '@chancery/api-client';
import { BranchChooser } from '@chancery/branches/web';
import { Chooser, choicesOf, DialogButton, Loaded, Page, sentenceCase, useSession, useUrlState } from '@chancery/ui';
import { AddGatheringButton } from '../gathering-form';
import { useGatherings } from '../gathering-rows';
import { spanOf, VIEWS } from './spans';
import { Subscribe } from './subscribe';
import { List, Month, Week } from './views';
import './calendar.css';

const SHOWN = { month: Month, week: Week, list: List };
const asDay = (text = '') => (/^[12]\d{3}-\d\d-\d\d$/.test(text) && Date.parse(text) ? text : undefined);

export default function CalendarPage() {
  const { site, me } = useSession();
  const [asked, set] = useUrlState<'view' | 'day' | 'on' | 'branch' | 'type' | 'mine'>();
  const view = VIEWS.find((one) => one === asked.view) ?? 'month';
  const day = asDay(asked.day) ?? site.today;
  const { from, to, title, earlier, later } = spanOf(view, day);
  const wide = useMediaQuery('(min-width: 48em)', false, { getInitialValueInEffect: false });
  const [filtering, filters] = useDisclosure(Boolean(asked.branch ?? asked.type ?? asked.mine));
  const types = useApi('/gathering-types', {}, { enabled: Boolean(me) && filtering }).data;
  const query = useGatherings({
    from,
    to,
    limit: 2000,
    branch_id: asked.branch,
    below: true,
    gathering_type_id: asked.type,
    only: asked.mine ? 'mine' : undefined,
  });
  const Shown = SHOWN[view];

  const arrow = (label: string, target: string, Icon: typeof IconChevronLeft) => (
    <ActionIcon variant="default" size={44} aria-label={label} onClick={() => set({ day: target, on: null })}>
      <Icon />
    </ActionIcon>
  );

  return (
    <Page
      title="Calendar"
      actions={
        <>
          <DialogButton label="Subscribe" task="subscribe">
            <Subscribe branchId={asked.branch} typeId={asked.type} />
          </DialogButton>
          <AddGatheringButton day={asDay(asked.on)} />
        </>
      }
    >
      <Group justify="space-between" gap="xs">
        <Group gap="xs" wrap="nowrap" flex="1 1 20rem" maw={wide ? 380 : undefined}>
          {arrow('Earlier', earlier, IconChevronLeft)}
          <Title order={2} flex={1} ta="center" aria-live="polite">
            {title}
          </Title>
          {arrow('Later', later, IconChevronRight)}
        </Group>
        <Group gap={6} className="no-print" justify="space-between" flex={wide ? undefined : 1} wrap="nowrap">
          <SegmentedControl
            aria-label="View"
            value={view}
            onChange={(next) => set({ view: next, day: asked.on ?? asked.day ?? null, on: null })}
            data={VIEWS.map((value) => ({ value, label: sentenceCase(value) }))}
          />
          {asked.day && (
            <Button variant="default" px="xs" onClick={() => set({ day: null, on: null })}>
              Today
            </Button>
          )}
          <Button variant="default" px="xs" aria-expanded={filtering} onClick={filters.toggle}>
            Filter
          </Button>
        </Group>
      </Group>
      {filtering && (
        <SimpleGrid cols={{ base: 1, sm: 3 }} style={{ alignItems: 'end' }} className="no-print">
          <BranchChooser
            label="Branch, and those below it"
            clearable
            value={asked.branch}
            onChange={(branch) => set({ branch })}
          />
          {me && (
            <Chooser
              label="Type"
              clearable
              choices={choicesOf(types)}
              value={asked.type}
              onChange={(type) => set({ type })}
            />
          )}
          {me && (
            <Checkbox
              label="Only those that I attend or staff"
              checked={Boolean(asked.mine)}
              onChange={(event) => set({ mine: event.currentTarget.checked ? 1 : null })}
            />
          )}
        </SimpleGrid>
      )}
      <Loaded query={query}>
        {(gatherings) => (
          <Shown {...{ gatherings, from, to, day, wide }} picked={asDay(asked.on)} pick={(on) => set({ on })} />
        )}
      </Loaded>
    </Page>
  );
}
