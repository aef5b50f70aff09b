import { Button, Text } from '@mantine/core';
import { api, type Schemas, useApi } from '@chancery/api-client';
import { Notes } from '@chancery/notes/web';
import {
  ChoiceField,
  choicesOf,
  ConfirmDialog,
  count,
  Dialog,
  DialogButton,
  formatDay,
  FormDialog,
  ReasonDialog,
  Row,
  StatusBadge,
  TextLink,
  useDates,
} from '@chancery/ui';

type Props = { waiver: Schemas['WaiverDetail'] };

function ChangeType({ waiver: { id, waiver_type_id } }: Props) {
  const types = useApi('/waivers/types').data?.filter((type) => type.is_active || type.id === waiver_type_id);
  return (
    <FormDialog
      title="Change its type"
      submitLabel="Change"
      initial={{ waiver_type_id }}
      submit={(body) => api.post('/waivers/uploads/{id}/change-type', { path: { id }, body })}
    >
      <ChoiceField
        name="waiver_type_id"
        label="Type"
        description="It is kept for as long as either type asks."
        choices={choicesOf(types)}
      />
    </FormDialog>
  );
}

function Buttons({ waiver }: Props) {
  const path = { id: waiver.id };
  const dialogs = {
    view_notes: [
      'Notes',
      <Dialog title={waiver.waiver_type_name}>
        <Notes type="waiver" id={waiver.id} audience="The gathering’s staff and waiver officers can read it." />
      </Dialog>,
    ],
    withdraw: [
      'Withdraw',
      <ConfirmDialog
        title="Withdraw the exemption?"
        submitLabel="Withdraw"
        submit={() => api.post('/waivers/uploads/{id}/withdraw', { path })}
      >
        The gathering owes this type again.
      </ConfirmDialog>,
    ],
    decline: [
      'Decline',
      <ReasonDialog
        title="Decline this?"
        submitLabel="Decline"
        submit={({ reason }) => api.post('/waivers/uploads/{id}/decline', { path, body: { reason } })}
      >
        It no longer counts. Unless the gathering is closed, its stewards are sent your reason.
      </ReasonDialog>,
    ],
    change_type: ['Change type', <ChangeType waiver={waiver} />],
    hold: [
      'Hold',
      <ReasonDialog
        title="Put this scan on hold?"
        submitLabel="Hold"
        submit={({ reason }) => api.post('/waivers/uploads/{id}/hold', { path, body: { reason } })}
      >
        Nobody can destroy it until the hold is lifted.
      </ReasonDialog>,
    ],
    lift_hold: [
      'Lift the hold',
      <ConfirmDialog
        title="Lift the hold?"
        submitLabel="Lift"
        submit={() => api.post('/waivers/uploads/{id}/lift-hold', { path })}
      >
        The scan can be destroyed once its time is up.
      </ConfirmDialog>,
    ],
    destroy: [
      'Destroy',
      <ConfirmDialog
        title="Destroy this scan?"
        submitLabel="Destroy"
        submit={() => api.post('/waivers/uploads/{id}/destroy', { path })}
      >
        The scan and its notes are deleted for good, and that is recorded under your name. Earlier backups still hold
        it.
      </ConfirmDialog>,
    ],
  } as const;
  return (
    <>
      {waiver.actions.includes('read') && (
        <Button component="a" href={`/api/v1/waivers/uploads/${waiver.id}/file`} variant="default" size="xs">
          Open the PDF
        </Button>
      )}
      {Object.entries(dialogs)
        .filter(([action]) => waiver.actions.includes(action))
        .map(([action, [label, dialog]]) => (
          <DialogButton key={action} label={label} size="xs">
            {dialog}
          </DialogButton>
        ))}
    </>
  );
}

/** `apart` is for a list that spans gatherings, and `typed` for one that spans types. */
export function WaiverRow({ waiver, apart, typed = apart }: Props & { apart?: boolean; typed?: boolean }) {
  const dates = useDates();
  const { exemption_reason: exemption, pages, sender_name, retention_date: kept, gathering, destroyed_at } = waiver;
  const what = exemption ? `Exempt: ${exemption}` : pages ? `Scan of ${count(pages, 'page')}` : 'Scan';
  const keeping = destroyed_at
    ? `Destroyed on ${dates.start(destroyed_at)}`
    : kept
      ? `Kept through ${formatDay(kept)}`
      : 'Kept permanently';
  const facts = [
    typed && waiver.waiver_type_name,
    `Sent on ${dates.start(waiver.created)}${sender_name ? ` by ${sender_name}` : ''}`,
    !exemption && keeping,
  ];
  const remarks = [
    waiver.decline_reason,
    waiver.hold_reason,
    waiver.notes,
    waiver.file_absent && 'Its file has not come from KMP.',
  ];
  return (
    <Row
      title={
        <>
          {apart ? <TextLink to={`/waivers/gatherings/${gathering.id}`}>{gathering.name}</TextLink> : what}{' '}
          {waiver.status !== 'active' && <StatusBadge status={waiver.status} />}{' '}
          {waiver.held && <StatusBadge status="On hold" tone="waiting" />}
        </>
      }
      aside={<Buttons waiver={waiver} />}
    >
      {facts.filter(Boolean).join(' · ')}
      {remarks.filter(Boolean).map((remark, index) => (
        <Text key={index} size="sm" c="var(--mantine-color-text)">
          {remark}
        </Text>
      ))}
    </Row>
  );
}
