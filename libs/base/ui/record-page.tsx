import { Stack } from '@mantine/core';
import type { ComponentProps, ReactNode } from 'react';
import type { PageRecords } from './manifest';
import { Page } from './page';
import { Slot, UrlTabs, useSlot } from './slots';

interface RecordPageProps<K extends keyof PageRecords> extends ComponentProps<typeof Page> {
  kind: K;
  record: PageRecords[K];
  /** Shown above the tabs, whichever is open. */
  notice?: ReactNode;
  /** The children show the `panels` slot themselves, somewhere other than at their end. */
  placesPanels?: boolean;
}

/** A record's page, with the tabs, panels and actions that other domains add to it. The children are its overview. */
export function RecordPage<K extends keyof PageRecords>(props: RecordPageProps<K>) {
  const { kind, record, notice, placesPanels, actions, children, ...page }: RecordPageProps<keyof PageRecords> = props;
  const tabs = useSlot(`${kind}.tabs`, record);
  const addsActions = useSlot(`${kind}.actions`, record).length > 0;
  const content = (
    <Stack gap="lg">
      {children}
      {!placesPanels && <Slot name={`${kind}.panels`} record={record} />}
    </Stack>
  );
  return (
    <Page
      {...page}
      actions={
        (addsActions || actions) && (
          <>
            <Slot name={`${kind}.actions`} record={record} />
            {actions}
          </>
        )
      }
    >
      {notice}
      <UrlTabs tabs={[{ key: 'overview', label: 'Overview', order: 0, content }, ...tabs]} />
    </Page>
  );
}
