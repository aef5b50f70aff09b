import { Badge, Tabs } from '@mantine/core';
import { type ReactNode, Suspense, use } from 'react';
import { useSearchParams } from 'react-router-dom';
import { type SlotName, type SlotRecords, SlotsContext } from './manifest';
import { Loading } from './states';

export interface Tab {
  key: string;
  label?: string;
  order: number;
  badge?: number;
  content: ReactNode;
}

export function useSlot<S extends SlotName>(name: S, record: SlotRecords[S]): Tab[] {
  return use(SlotsContext)
    .filter(({ slot, when }) => slot === name && (!when || record.actions.includes(when)))
    .sort((a, b) => a.order - b.order)
    .map(({ key, label, order, badge, Component }) => ({
      key,
      label,
      order,
      badge: badge?.(record as never),
      content: <Component record={record as never} />,
    }));
}

export function Slot<S extends SlotName>({ name, record }: { name: S; record: SlotRecords[S] }) {
  return useSlot(name, record).map(({ key, content }) => <Suspense key={key}>{content}</Suspense>);
}

/** Tabs whose choice is in the URL. A change of tab drops the other parameters, except those in `keeping`. */
export function UrlTabs({ tabs, keeping = [] }: { tabs: Tab[]; keeping?: string[] }) {
  const [search, setSearch] = useSearchParams();
  const sorted = tabs.toSorted((a, b) => a.order - b.order);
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
          <Tabs.Tab
            key={key}
            value={key}
            rightSection={
              badge ? (
                <Badge component="span" size="sm">
                  {badge}
                </Badge>
              ) : undefined
            }
          >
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
