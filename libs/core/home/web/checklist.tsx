import { Button, Progress, Text } from '@mantine/core';
import { notifications } from '@mantine/notifications';
import { IconCircle, IconCircleCheckFilled } from '@tabler/icons-react';
import { useState } from 'react';
import { callAt, type Schemas, useApi, useCommand } from '@chancery/api-client';
import { MemberChooser } from '@chancery/members/web';
import { Failure, LinkButton, Row, Rows, Section } from '@chancery/ui';

type Step = Schemas['ChecklistStep'];

function StepRow({ step: { title, detail, done, optional, action }, next }: { step: Step; next: boolean }) {
  const [member_id, setMember] = useState<string | null>(null);
  const command = useCommand(async () => {
    await callAt('post', action!.post!, { ...action!.body, ...(member_id && { member_id }) });
    notifications.show({ message: action!.done });
    setMember(null);
  });
  const look = { size: 'xs', variant: next ? 'filled' : 'default', children: action?.label };
  const controls = action?.page ? (
    <LinkButton to={action.page} {...look} />
  ) : (
    action && (
      <>
        {action.asks_member && <MemberChooser aria-label={title} value={member_id} onChange={setMember} />}
        <Button
          {...look}
          loading={command.isPending}
          disabled={action.asks_member && !member_id}
          onClick={() => command.mutate(undefined)}
        />
      </>
    )
  );
  const mark = done ? (
    <IconCircleCheckFilled color="var(--good)" role="img" aria-label="Done" />
  ) : (
    <IconCircle color="var(--rule)" aria-hidden />
  );
  return (
    <Row lead={mark} title={optional && !done ? `${title} (optional)` : title} aside={controls}>
      {!done && detail}
      {command.error && <Failure error={command.error} />}
    </Row>
  );
}

/** From an empty kingdom to its first warranted officer. */
export default function Checklist() {
  const steps = useApi('/first-steps').data ?? [];
  const needed = steps.filter(({ optional }) => !optional);
  const finished = needed.filter(({ done }) => done).length;
  const next = needed.find(({ action }) => action);
  if (!steps.length) return null;
  return (
    <Section
      title="Set up your kingdom"
      actions={
        <Text c="dimmed">
          {finished} of {needed.length} done
        </Text>
      }
    >
      <Progress value={(100 * finished) / needed.length} aria-label="Steps done" />
      <Rows>
        {steps.map((step) => (
          <StepRow key={step.title} step={step} next={step === next} />
        ))}
      </Rows>
    </Section>
  );
}
