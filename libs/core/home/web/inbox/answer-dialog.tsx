import { Anchor, Image, List, Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { useState } from 'react';
import { ApiError, callAt, type Schemas } from '@chancery/api-client';
import { count, DayField, FormDialog, Loaded, Notice, PickField, ProseField, TextField } from '@chancery/ui';

type Item = Schemas['InboxItemDetail'];
type Field = Schemas['InboxFieldDetail'];
type Values = Record<string, string>;

export type Answering = { items: Item[]; answer: string };

const INPUTS = { prose: ProseField, text: TextField, day: DayField };

function MemberChoice({ name, label, choices_from = '' }: Field) {
  const members = useQuery<Schemas['MemberName'][], ApiError>({
    queryKey: [choices_from],
    queryFn: () => callAt('get', choices_from),
  });
  return (
    <Loaded query={members}>
      {(found) =>
        found.length ? (
          <PickField
            name={name}
            label={label}
            choices={found.map(({ public_id, sca_name }) => ({ value: public_id, label: sca_name }))}
          />
        ) : (
          <Notice tone="waiting">There is nobody to choose at present.</Notice>
        )
      }
    </Loaded>
  );
}

function Shown({ item: { title, lines = [], attachment }, named }: { item: Item; named: boolean }) {
  return (
    <>
      {(named || lines.length > 0) && (
        <div>
          {named && <Text fw={600}>{title}</Text>}
          <List>
            {lines.map((line, index) => (
              <List.Item key={index}>{line}</List.Item>
            ))}
          </List>
        </div>
      )}
      {attachment && (
        <Anchor href={attachment.url} target="_blank">
          {attachment.type.startsWith('image/') ? (
            <Image src={attachment.url} alt={attachment.label} mah={260} fit="contain" />
          ) : (
            attachment.label
          )}
        </Anchor>
      )}
    </>
  );
}

/** Confirms one answer, for one item or for several that are alike. A refusal of one does not stop the others. */
export function AnswerDialog({ items: latest, answer: key }: Answering) {
  // After a refusal, only those that are left are sent again.
  const [items, setItems] = useState(latest);
  const answerOf = ({ answers }: Item) => answers.find((one) => one.key === key)!;
  const { label, tone, fields = [] } = answerOf(items[0]!);
  const several = latest.length > 1;

  async function send(values: Values) {
    const given = Object.fromEntries(Object.entries(values).filter(([, value]) => value));
    const refused: [Item, ApiError][] = [];
    for (const item of items) {
      const { method, path, body } = answerOf(item);
      await callAt(method ? 'put' : 'post', path, { ...body, ...given }).catch((error: ApiError) =>
        refused.push([item, error]),
      );
    }
    if (!refused.length) return items.length;
    setItems(refused.map(([item]) => item));
    const [[, first]] = refused as [[Item, ApiError]];
    if (!several || first.details.fields) throw first;
    const reasons = refused.map(([{ title }, { code, message }]) => ({ code, message: `${title}: ${message}` }));
    throw new ApiError(
      first.status,
      first.code,
      `${items.length - refused.length} done, and ${refused.length} refused.`,
      { reasons },
    );
  }

  return (
    <FormDialog
      title={several ? `${label}: ${count(items.length, 'item')}` : `${label}: ${items[0]!.title}`}
      submitLabel={label}
      destructive={tone === 'no'}
      initial={Object.fromEntries(fields.map(({ name, value }) => [name, value ?? ''])) as Values}
      submit={send}
      done={(done) => (several ? `${count(done, 'item is', 'items are')} answered.` : 'Your answer is recorded.')}
    >
      {items.map((item) => (
        <Shown key={item.key} item={item} named={several} />
      ))}
      {[...new Set(items.map((item) => answerOf(item).effect))].map((effect) => (
        <Text key={effect}>{effect}</Text>
      ))}
      {fields.map((field) => {
        if (field.type === 'member') return <MemberChoice key={field.name} {...field} />;
        const Input = INPUTS[field.type];
        return <Input key={field.name} name={field.name} label={field.label} required={field.required} />;
      })}
    </FormDialog>
  );
}
