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

function AnswerButton({
  answer: { tone },
  ...props
}: {
  answer: Answer;
  children: string;
  'aria-label'?: string;
  onClick(): void;
}) {
  return <Button size="xs" variant={tone === 'yes' ? 'filled' : tone ? 'default' : 'subtle'} {...props} />;
}

/** Each answer goes to those of the items that take it with nothing to fill in for each. The rest stay in the list. */
function AnswersForSeveral({ items, open }: { items: Item[]; open(answering: Answering): void }) {
  const offered = items.flatMap(({ answers }) => answers.filter(suitsSeveral));
  return [...new Map(offered.map((answer) => [answer.key, answer]))].map(([key, answer]) => {
    const taking = items.filter(({ answers }) => answers.some((one) => one.key === key && suitsSeveral(one)));
    return (
      <AnswerButton key={key} answer={answer} onClick={() => open({ items: taking, answer: key })}>
        {`${answer.label} (${taking.length}${taking.length < items.length ? ` of ${items.length}` : ''})`}
      </AnswerButton>
    );
  });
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
          <Group gap="xs" pb="xs">
            <AnswersForSeveral items={chosen} open={open} />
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
            aside={item.answers.map((answer) => (
              <AnswerButton
                key={answer.key}
                answer={answer}
                aria-label={`${answer.label}: ${item.title}`}
                onClick={() => open({ items: [item], answer: answer.key })}
              >
                {answer.label}
              </AnswerButton>
            ))}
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
