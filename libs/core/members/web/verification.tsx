import { Anchor, FileInput, Image, Text } from '@mantine/core';
import { api, fileBody } from '@chancery/api-client';
import {
  CheckField,
  ConfirmDialog,
  DayField,
  DialogButton,
  FormDialog,
  ProseField,
  TextField,
  useField,
} from '@chancery/ui';
import type { MemberProps } from './member-words';

function Card({ member }: MemberProps) {
  const url = `/api/v1/members/${member.public_id}/membership-card`;
  if (!member.card_type) return null;
  return (
    <Anchor href={url} target="_blank">
      {member.card_type === 'application/pdf' ? (
        'Download the card (PDF)'
      ) : (
        <Image src={url} alt={`${member.sca_name}’s membership card`} mah={260} fit="contain" />
      )}
    </Anchor>
  );
}

const CardField = () => (
  <FileInput
    label="Membership card"
    description="PNG, JPEG or PDF, up to 10 MB."
    placeholder="Choose a file"
    accept="image/png,image/jpeg,application/pdf"
    required
    {...useField<File | null>('file')}
  />
);

/** The buttons by which a member asks to be verified, and an officer answers. */
export function VerificationActions({ member, officerOnly }: MemberProps & { officerOnly?: boolean }) {
  const { actions, sca_name } = member;
  const path = { id: member.public_id };
  return (
    <>
      {actions.includes('send_card') && !officerOnly && (
        <DialogButton label="Send proof of membership" task="membership" size="xs">
          <FormDialog
            title="Send proof of membership"
            submitLabel="Send it"
            initial={{ file: null as File | null }}
            submit={({ file }) =>
              api.post('/members/{id}/membership-card', { path, body: file ? fileBody(file) : undefined })
            }
            done="An officer will look at the card."
          >
            <Text>
              Send a picture of the membership card that the Society issued. An officer records its number and date, and
              then it is deleted.
            </Text>
            <CardField />
          </FormDialog>
        </DialogButton>
      )}
      {actions.includes('verify_membership') && (
        <DialogButton label="Verify membership" size="xs">
          <FormDialog
            title="Verify the membership"
            submitLabel="Verify"
            initial={{
              membership_number: member.membership_number ?? '',
              membership_expires_on: member.membership_expires_on ?? '',
            }}
            submit={(body) => api.post('/members/{id}/verify-membership', { path, body })}
            done="The membership is verified."
          >
            <Text>Copy these from {sca_name}’s membership card.</Text>
            <Card member={member} />
            <TextField name="membership_number" label="Membership number" required data-autofocus />
            <DayField name="membership_expires_on" label="Last day of membership" required />
          </FormDialog>
        </DialogButton>
      )}
      {actions.includes('answer_request') && (
        <>
          <DialogButton label="Approve without membership" size="xs">
            <ConfirmDialog
              destructive={false}
              title={`Approve ${sca_name}?`}
              submitLabel="Approve"
              submit={() => api.post('/members/{id}/approve', { path })}
              done="Approved."
            >
              They leave the queue and are told by mail. No membership is verified.
            </ConfirmDialog>
          </DialogButton>
          <DialogButton label="Reject" size="xs">
            <FormDialog
              destructive
              title={`Reject ${sca_name}’s request?`}
              submitLabel="Reject"
              initial={{ reason: '', deactivate: false }}
              submit={(body) => api.post('/members/{id}/reject', { path, body })}
              done="Rejected."
            >
              <Text>They are sent the reason, and any card is deleted.</Text>
              <ProseField name="reason" label="Reason" required data-autofocus />
              {actions.includes('change_status') && (
                <CheckField name="deactivate" label="Also deactivate the account" />
              )}
            </FormDialog>
          </DialogButton>
        </>
      )}
    </>
  );
}
