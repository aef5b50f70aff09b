import { api } from '@chancery/api-client';
import {
  ConfirmDialog,
  DialogButton,
  editingWith,
  Facts,
  FormDialog,
  Row,
  Rows,
  Section,
  TextLink,
} from '@chancery/ui';
import { MemberField, MemberLink } from './member-picker';
import type { MemberProps } from './member-words';

export function Guardian({ member }: MemberProps) {
  const { guardian, guardian_consented: given, actions, sca_name } = member;
  const path = { id: member.public_id };
  const consent = given ? 'Withdraw consent' : 'Give consent';
  const buttons = (
    <>
      {actions.includes('set_guardian') && (
        <DialogButton label="Name the guardian" size="xs">
          <FormDialog
            title={`${sca_name}’s guardian`}
            submitLabel="Save"
            {...editingWith(
              '/members/{id}',
              path,
              member,
              (record) => ({ guardian_id: record.guardian?.public_id ?? null }),
              (request, body) => api.put('/members/{id}/guardian', { ...request, body }),
            )}
          >
            <MemberField
              name="guardian_id"
              label="Guardian"
              description="They see this record and act for the minor until 18."
              known={guardian ?? undefined}
              clearable
            />
          </FormDialog>
        </DialogButton>
      )}
      {actions.includes('set_consent') && (
        <DialogButton label={consent} size="xs">
          <ConfirmDialog
            destructive={given}
            title={`${consent}?`}
            submitLabel={consent}
            submit={() => api.put('/members/{id}/consent', { path, body: { given: !given } })}
          >
            {given
              ? `${sca_name} will no longer be able to sign in.`
              : `This records a guardian’s consent, and lets ${sca_name} sign in.`}
          </ConfirmDialog>
        </DialogButton>
      )}
    </>
  );
  return (
    <Section title="Under 18" actions={buttons}>
      <Facts
        facts={{ Guardian: guardian ? <MemberLink member={guardian} /> : null, Consent: given ? 'Given' : 'Not given' }}
      />
    </Section>
  );
}

export function Wards({ member }: MemberProps) {
  if (!member.wards?.length) return null;
  return (
    <Section title="Guardian of">
      <Rows>
        {member.wards.map(({ public_id, sca_name }) => (
          <Row key={public_id} title={<TextLink to={`/members/${public_id}`}>{sca_name}</TextLink>} />
        ))}
      </Rows>
    </Section>
  );
}
