import { Anchor, Text } from '@mantine/core';
import { api, type Schemas } from '@chancery/api-client';
import { MemberField } from '@chancery/members/web';
import {
  CheckField,
  DialogButton,
  editing,
  FieldRow,
  FormDialog,
  Row,
  Rows,
  Section,
  TextField,
  valuesOf,
} from '@chancery/ui';
import { LaterField } from '../gathering-form';
import type { Gathering } from '../gathering-record';
import { LineButtons } from './line-buttons';

type Line = Schemas['StaffDetail'];
const ROUTE = '/gatherings/{id}/staff/{staff_id}';

function StaffDialog({ gathering, line }: { gathering: Gathering; line?: Line }) {
  const { id, staff } = gathering;
  const first = !staff.some(({ is_steward }) => is_steward);
  return (
    <FormDialog<Schemas['StaffInput'] & { later?: boolean }, unknown>
      title={line ? `Edit ${line.sca_name}` : 'Add to the staff'}
      submitLabel="Save"
      {...(line
        ? editing(ROUTE, { id, staff_id: line.id }, line, (record) =>
            valuesOf(record, ['role', 'is_steward', 'show_on_public_page', 'email', 'phone', 'contact_notes']),
          )
        : {
            initial: { role: first ? 'Event steward' : '', is_steward: first },
            submit: ({ later, ...body }) =>
              api.post('/gatherings/{id}/staff', {
                path: { id },
                query: { later },
                body: { ...body, sca_name: body.member_id ? null : body.sca_name },
              }),
          })}
    >
      {({ member_id, is_steward }) => (
        <>
          {!line && <MemberField name="member_id" label="Member" clearable data-autofocus />}
          {!line && !member_id && (
            <TextField name="sca_name" label="Or a name" description="For someone who has no record." />
          )}
          <TextField name="role" label="Job" required />
          <CheckField
            name="is_steward"
            label="Is a steward"
            description="A steward runs this gathering. The public page shows how to reach them."
          />
          {!is_steward && <CheckField name="show_on_public_page" label="Name them on the public page" />}
          <FieldRow>
            <TextField name="email" label="E-mail" type="email" />
            <TextField name="phone" label="Phone" type="tel" />
          </FieldRow>
          <TextField name="contact_notes" label="When or how to reach them" />
          {!line && <LaterField gathering={gathering} />}
        </>
      )}
    </FormDialog>
  );
}

export function Staff({ gathering }: { gathering: Gathering }) {
  const { id, staff } = gathering;
  const runs = gathering.actions.includes('edit');
  if (!runs && !staff.length) return null;
  return (
    <Section
      title="Staff"
      actions={
        runs && (
          <DialogButton label="Add staff" size="xs">
            <StaffDialog gathering={gathering} />
          </DialogButton>
        )
      }
    >
      {!staff.length && <Text c="dimmed">Name a steward, who can then run this gathering without any role.</Text>}
      <Rows>
        {staff.map((line) => {
          const buttons = runs && (
            <LineButtons
              name={line.sca_name}
              consequence={
                <>
                  <Text mb="sm">
                    {line.is_steward ? 'They will no longer run this gathering.' : 'They leave its staff.'}
                  </Text>
                  <LaterField gathering={gathering} />
                </>
              }
              remove={({ later }) => api.delete(ROUTE, { path: { id, staff_id: line.id }, query: { later } })}
            >
              <StaffDialog gathering={gathering} line={line} />
            </LineButtons>
          );
          return (
            <Row
              key={line.id}
              title={
                <>
                  {buttons}
                  {line.sca_name}
                </>
              }
            >
              {[line.role, line.is_steward && !/steward/i.test(line.role) && 'Steward', line.contact_notes]
                .filter(Boolean)
                .join(' · ')}
              {line.email && (
                <Anchor
                  inherit
                  display="block"
                  py={4}
                  href={`mailto:${encodeURIComponent(line.email).replace('%40', '@')}`}
                >
                  {line.email}
                </Anchor>
              )}
              {line.phone && (
                <Anchor inherit display="block" py={4} href={`tel:${line.phone.replace(/[^\d+]/g, '')}`}>
                  {line.phone}
                </Anchor>
              )}
            </Row>
          );
        })}
      </Rows>
    </Section>
  );
}
