import { Text } from '@mantine/core';
import { api, useApi } from '@chancery/api-client';
import {
  DayField,
  DialogButton,
  FormDialog,
  Loaded,
  ProseField,
  ReasonDialog,
  Row,
  Rows,
  Section,
  StatusBadge,
  useDates,
} from '@chancery/ui';
import { joined, type MemberProps } from './member-words';

export function WarrantBars({ member }: MemberProps) {
  const path = { id: member.public_id };
  const dates = useDates();
  const add = (
    <DialogButton label="Record a bar" size="xs">
      <FormDialog
        destructive
        title={`Bar ${member.sca_name} from warrants`}
        submitLabel="Record bar"
        initial={{ reason: '', expires_on: '' }}
        submit={({ reason, expires_on }) =>
          api.post('/members/{id}/warrant-bars', { path, body: { reason, expires_on: expires_on || undefined } })
        }
      >
        <Text>From now they are not warrantable, and any warrant that they hold gives no power.</Text>
        <ProseField name="reason" label="Reason" required data-autofocus />
        <DayField name="expires_on" label="Last day" description="Leave it empty for a bar without end." />
      </FormDialog>
    </DialogButton>
  );
  return (
    <Section title="Bars on warrants" actions={add}>
      <Loaded query={useApi('/members/{id}/warrant-bars', { path })}>
        {(bars) =>
          bars.length === 0 ? (
            <Text c="dimmed" size="sm">
              None on record.
            </Text>
          ) : (
            <Rows>
              {bars.map((bar) => (
                <Row
                  key={bar.id}
                  title={bar.reason}
                  aside={
                    <>
                      <StatusBadge status={bar.phase} tone={bar.phase === 'current' ? 'bad' : undefined} />
                      {bar.phase !== 'previous' && (
                        <DialogButton label="Lift" size="xs">
                          <ReasonDialog
                            dated
                            title="Lift this bar?"
                            submitLabel="Lift bar"
                            submit={(body) =>
                              api.post('/members/{id}/warrant-bars/{bar_id}/end', {
                                path: { ...path, bar_id: bar.id },
                                body,
                              })
                            }
                          >
                            Any warrant that they still hold counts again.
                          </ReasonDialog>
                        </DialogButton>
                      )}
                    </>
                  }
                >
                  {joined([dates.span(bar), bar.end_reason], ' · ')}
                </Row>
              ))}
            </Rows>
          )
        }
      </Loaded>
    </Section>
  );
}
