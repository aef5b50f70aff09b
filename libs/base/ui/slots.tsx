import { Tabs } from '@mantine/core';
import { type ReactNode, Suspense, use } from 'react';
import { useSearchParams } from 'react-router-dom';
import { type SlotName, type SlotRecords, SlotsContext } from './manifest';
import { Loading } from './states';
import { Count } from './status';

export interface Tab {
  key: string;
  label?: string;
  order: number;
  badge?: number;
  idle?: boolean;
  content: ReactNode;
}

export function useSlot<S extends SlotName>(name: S, record: SlotRecords[S]): Tab[] {
  return use(SlotsContext)
    .filter(({ slot, when }) => slot === name && (!when || ('actions' in record && record.actions.includes(when))))
    .filter(({ wanted }) => wanted?.() ?? true)
    .sort((a, b) => a.order - b.order)
    .map(({ key, label, order, badge, idle, Component }) => ({
      key,
      label,
      order,
      badge: badge?.(record as never),
      idle: idle?.(record as never),
      content: <Component record={record as never} />,
    }));
}

export function Slot<S extends SlotName>({ name, record }: { name: S; record: SlotRecords[S] }) {
  return useSlot(name, record).map(({ key, content }) => <Suspense key={key}>{content}</Suspense>);
}

/** Tabs whose choice is in the URL. A change of tab drops the other parameters, except those in `keeping`. */
export function UrlTabs({ tabs, keeping = [] }: { tabs: Tab[]; keeping?: string[] }) {
  const [search, setSearch] = useSearchParams();
  const sorted = tabs
    .filter(({ key, idle }) => !idle || key === search.get('tab'))
    .toSorted((a, b) => a.order - b.order);
  const current = sorted.find(({ key }) => key === search.get('tab')) ?? sorted[0]!;
  if (sorted.length === 1) return current.content;
  return (
    <Tabs
      value={current.key}
      onChange={(tab) => tab && setSearch([...[...search].filter(([name]) => keeping.includes(name)), ['tab', tab]])}
      keepMounted={false}
    >
      <Tabs.List mb="md" className="no-print">
        {sorted.map(({ key, label, badge }) => (
          <Tabs.Tab key={key} value={key} rightSection={badge ? <Count of={badge} /> : undefined}>
            {label}
          </Tabs.Tab>
        ))}
      </Tabs.List>
      {sorted.map(({ key, content }) => (
        <Tabs.Panel key={key} value={key}>
          <Suspense fallback={<Loading />}>{content}</Suspense>
        </Tabs.Panel>
      ))}
    </Tabs>
  );
}
