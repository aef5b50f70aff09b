import { Button, Group, Stack, Text } from '@mantine/core';
import { api, type Schemas, useApi, useCommand } from '@chancery/api-client';
import { MemberField } from '@chancery/members/web';
import {
  ChoiceField,
  choicesOf,
  Dialog,
  Failure,
  FieldRow,
  Form,
  Loaded,
  NumberField,
  type Place,
  SortableList,
  TextField,
} from '@chancery/ui';
const THRESHOLDS = [
  { value: 'any', label: 'Any one of them' },
  { value: 'all', label: 'All of them' },
  { value: 'count', label: 'A number of them' },
];
const KINDS = ['An office', 'A role', 'A member'];

const describe = ({ source, threshold, required_count, branch_type }: Schemas['AwardStepDetail']) =>
  `${source ?? 'An office that is not available'}${branch_type ? `, from the ${branch_type}` : ''}: ${{ any: 'one', all: 'all', count: required_count }[threshold]} must approve`;

function AddStep({ id }: { id: string }) {
  const choices = useApi('/awards/approver-choices').data;
  return (
    <Form<Schemas['AwardStepInput'] & { kind: string }, unknown>
      initial={{ label: '', kind: KINDS[0]!, threshold: 'any' }}
      submitLabel="Add the step"
      submit={({ kind, office_id, role_id, member_id, ...step }) => {
        const source = [{ office_id }, { role_id }, { member_id, threshold: 'any' as const }][KINDS.indexOf(kind)];
        return api.post('/awards/awards/{id}/steps', { path: { id }, body: { ...step, ...source } });
      }}
    >
      {({ kind, threshold }) => (
        <>
          <TextField name="label" label="Name of a new step" required />
          <FieldRow>
            <ChoiceField name="kind" label="Who approves" choices={KINDS} />
            {kind === KINDS[0] && (
              <ChoiceField name="office_id" label="Office" required choices={choicesOf(choices?.offices)} />
            )}
            {kind === KINDS[1] && (
              <ChoiceField name="role_id" label="Role" required choices={choicesOf(choices?.roles)} />
            )}
            {kind === KINDS[2] && <MemberField name="member_id" label="Member" required />}
          </FieldRow>
          {kind !== KINDS[2] && (
            <FieldRow>
              <ChoiceField name="threshold" label="How many" choices={THRESHOLDS} />
              {threshold === 'count' && <NumberField name="required_count" label="Number" required />}
              <ChoiceField
                name="branch_type"
                label="At which branch"
                placeholder="The award’s own, or above"
                clearable
                choices={choices?.branch_types ?? []}
              />
            </FieldRow>
          )}
        </>
      )}
    </Form>
  );
}

export function StepsDialog({ id, name }: { id: string; name: string }) {
  const move = useCommand(({ step_id, body }: { step_id: string; body: Place }) =>
    api.post('/awards/awards/{id}/steps/{step_id}/move', {
      path: { id, step_id },
      body: body as Schemas['PlaceInput'],
    }),
  );
  const remove = useCommand((step_id: string) =>
    api.delete('/awards/awards/{id}/steps/{step_id}', { path: { id, step_id } }),
  );
  return (
    <Dialog wide title={`Approval steps for ${name}`}>
      <Loaded query={useApi('/awards/awards/{id}/steps', { path: { id } })}>
        {(steps) => (
          <Stack>
            <Text>
              {steps.length
                ? 'A recommendation passes these in order. The last approval makes its bestowal.'
                : 'It has no steps, so it is decided on the board.'}
            </Text>
            {remove.error && <Failure error={remove.error} />}
            <SortableList
              items={steps}
              nameOf={({ label }) => label}
              onMove={(step, body) => move.mutateAsync({ step_id: step.id, body })}
            >
              {(step) => (
                <Group justify="space-between" gap="xs">
                  <div>
                    <Text fw={600}>{step.label}</Text>
                    <Text size="xs" c="dimmed">
                      {describe(step)}
                    </Text>
                  </div>
                  <Button
                    size="xs"
                    variant="default"
                    aria-label={`Remove ${step.label}`}
                    onClick={() => remove.mutate(step.id)}
                  >
                    Remove
                  </Button>
                </Group>
              )}
            </SortableList>
            <AddStep key={steps.length} id={id} />
          </Stack>
        )}
      </Loaded>
    </Dialog>
  );
}
