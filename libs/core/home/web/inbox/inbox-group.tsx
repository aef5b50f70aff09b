import { Button, Checkbox, Group } from '@mantine/core';
import { useState } from 'react';
import type { Schemas } from '@chancery/api-client';
import { count, Row, Rows, StatusBadge, TextLink, useDates } from '@chancery/ui';
import type { Answering } from './answer-dialog';
import './inbox.css';

type Item = Schemas['InboxItemDetail'];
type Answer = Schemas['InboxAnswerDetail'];

const FIRST_ITEMS = 3;

const suitsSeveral = ({ fields = [] }: Answer) => fields.every(({ type }) => type === 'prose');

/** The answers that every one of the items takes, with nothing to fill in for each. */
const sharedAnswers = (items: Item[]): Answer[] =>
  (items[0]?.answers ?? []).filter(({ key }) =>
    items.every(({ answers }) => answers.some((one) => one.key === key && suitsSeveral(one))),
  );

function AnswerButtons({
  items,
  answers,
  open,
}: {
  items: Item[];
  answers: Answer[];
  open(answering: Answering): void;
}) {
  return answers.map(({ key, label, tone }) => (
    <Button
      key={key}
      aria-label={items.length > 1 ? undefined : `${label}: ${items[0]!.title}`}
      size="xs"
      variant={tone === 'yes' ? 'filled' : tone ? 'default' : 'subtle'}
      onClick={() => open({ items, answer: key })}
    >
      {items.length > 1 ? `${label} (${items.length})` : label}
    </Button>
  ));
}

function Waited({ item: { since, late } }: { item: Item }) {
  const dates = useDates();
  if (!since) return null;
  const days = Math.round((Date.parse(dates.today) - Date.parse(dates.firstDay(since))) / 86_400_000);
  return late ? (
    <StatusBadge status={`Waiting ${count(days, 'day')}`} tone="bad" />
  ) : days > 1 ? (
    `${days} days ago`
  ) : days ? (
    'Yesterday'
  ) : (
    'Today'
  );
}

export function InboxGroup({
  group: { label, total, path, items },
  open,
}: {
  group: Schemas['InboxGroupDetail'];
  open(answering: Answering): void;
}) {
  const [whole, setWhole] = useState(false);
  const [ticked, setTicked] = useState<string[]>([]);
  const shown = whole || items.length <= FIRST_ITEMS + 1 ? items : items.slice(0, FIRST_ITEMS);
  const chosen = items.filter(({ key }) => ticked.includes(key));
  const tickable = items.filter(({ answers }) => answers.some(suitsSeveral));
  const tick = (item: Item) => (
    <Checkbox
      aria-label={`Select ${item.title}`}
      className="inbox-tick"
      disabled={!tickable.includes(item)}
      checked={chosen.includes(item)}
      onChange={({ currentTarget }) =>
        setTicked(currentTarget.checked ? [...ticked, item.key] : ticked.filter((key) => key !== item.key))
      }
    />
  );
  const tickAll = (all: boolean) => {
    setWhole(whole || all);
    setTicked(all ? tickable.map(({ key }) => key) : []);
  };
  return (
    <div role="group" aria-label={label}>
      <Group justify="space-between" gap="xs" className="inbox-head">
        <Group gap="sm" wrap="nowrap">
          {tickable.length > 1 && (
            <Checkbox
              aria-label={`Select all: ${label}`}
              className="inbox-tick"
              checked={chosen.length === tickable.length}
              indeterminate={chosen.length > 0 && chosen.length < tickable.length}
              onChange={({ currentTarget }) => tickAll(currentTarget.checked)}
            />
          )}
          <h3 className="eyebrow">
            {label} · {total}
          </h3>
        </Group>
        {chosen.length > 1 && (
          <Group gap="xs">
            <AnswerButtons items={chosen} answers={sharedAnswers(chosen)} open={open} />
          </Group>
        )}
      </Group>
      <Rows>
        {shown.map((item) => (
          <Row
            key={item.key}
            urgent={item.late && 'bad'}
            lead={tickable.length > 1 && tick(item)}
            title={item.path ? <TextLink to={item.path}>{item.title}</TextLink> : item.title}
            aside={<AnswerButtons items={[item]} answers={item.answers} open={open} />}
          >
            <Waited item={item} />
            {item.since && item.detail && ' · '}
            {item.detail}
          </Row>
        ))}
      </Rows>
      {shown.length < items.length ? (
        <Button variant="subtle" size="xs" onClick={() => setWhole(true)}>
          Show {items.length - shown.length} more
        </Button>
      ) : (
        path && total > items.length && <TextLink to={path}>See all {total}</TextLink>
      )}
    </div>
  );
}
