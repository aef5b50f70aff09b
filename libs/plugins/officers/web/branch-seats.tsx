import { Group, Stack, Text } from '@mantine/core';
import { type Schemas, useApi } from '@chancery/api-client';
import {
  addDays,
  DialogButton,
  Empty,
  Loaded,
  Notice,
  Rows,
  Section,
  type SlotProps,
  StatusBadge,
  TextLink,
  useUrlState,
} from '@chancery/ui';
import { Appoint, TermActions } from './term-dialogs';
import { describeLine, StandingBadge, termSpan, WarrantBadge } from './term-words';

function SeatRow({ seat, branch }: { seat: Schemas['BranchSeat']; branch: Schemas['NamedRef'] }) {
  // The forecast links here to name a successor to one of the seat's terms.
  const [{ do: task }] = useUrlState<'do'>();
  const followed = seat.terms.find(({ id }) => task === `succeed-${id}`);
  return (
    <li style={{ alignItems: 'flex-start' }}>
      <Stack gap={2} flex="1 1 15rem">
        <Text fw={600}>{seat.office_name}</Text>
        {seat.reports_to && (
          <Text size="xs" c="dimmed">
            Reports to {describeLine(seat.reports_to)}
          </Text>
        )}
      </Stack>
      <Stack gap="xs" flex="2 1 22rem" miw={0}>
        {seat.vacant && (
          <div>
            <StatusBadge
              status={seat.required ? 'Vacant, and required' : 'Vacant'}
              tone={seat.required ? 'bad' : 'past'}
            />
          </div>
        )}
        {seat.terms.map((term) => (
          <Group key={term.id} gap="xs" justify="space-between">
            <div>
              <TextLink to={`/officers/terms/${term.id}`}>{term.member_name}</TextLink>
              {term.deputy_description && ` (${term.deputy_description})`}
              <Text size="sm" c="dimmed">
                {termSpan(term)}
              </Text>
            </div>
            <Group gap="xs">
              {term.status === 'Upcoming' && <StatusBadge status="Upcoming" />}
              <StandingBadge term={term} />
              <WarrantBadge state={term.warrant_state} />
              <TermActions brief term={term} />
            </Group>
          </Group>
        ))}
      </Stack>
      {seat.actions.includes('appoint') && (
        <DialogButton
          label="Appoint"
          aria-label={`Appoint ${seat.office_name}`}
          task={followed ? task : `appoint-${seat.office_id}`}
          size="xs"
          mt={7}
          variant={seat.vacant && seat.required ? 'filled' : 'default'}
        >
          <Appoint
            seat={seat}
            branch={branch}
            from={followed?.expires_on ? addDays(followed.expires_on, 1) : undefined}
          />
        </DialogButton>
      )}
    </li>
  );
}

export default function BranchSeats({ record: branch }: SlotProps<'branch.tabs'>) {
  return (
    <Loaded query={useApi('/officers/branches/{id}', { path: { id: branch.id } })}>
      {(seats) => {
        const vacant = seats.filter((seat) => seat.required && seat.vacant).map((seat) => seat.office_name);
        return (
          <Stack>
            {!seats.length && (
              <Empty title="No office applies to this branch">Offices are added under Administration.</Empty>
            )}
            {vacant.length > 0 && (
              <Notice tone="waiting" title="Required offices are vacant">
                {vacant.join(', ')}
              </Notice>
            )}
            {[...new Set(seats.map((seat) => seat.department_name))].map((department) => (
              <Section key={department} title={department}>
                <Rows>
                  {seats
                    .filter((seat) => seat.department_name === department)
                    .map((seat) => (
                      <SeatRow key={seat.office_id} seat={seat} branch={branch} />
                    ))}
                </Rows>
              </Section>
            ))}
          </Stack>
        );
      }}
    </Loaded>
  );
}
