import { SimpleGrid, TextInput } from '@mantine/core';
import { type RequestOf, useApi } from '@chancery/api-client';
import { BranchChooser } from '@chancery/branches/web';
import { MemberChooser, MemberLink } from '@chancery/members/web';
import {
  Chooser,
  Empty,
  Loaded,
  Notice,
  Page,
  Reasons,
  Row,
  Rows,
  Section,
  sentenceCase,
  useCan,
  useDates,
  useSession,
  useUrlState,
} from '@chancery/ui';

type Question = RequestOf<'/access/check', 'get'>['query'];

function Answer({ question }: { question: Question }) {
  const dates = useDates();
  return (
    <Loaded query={useApi('/access/check', { query: question })}>
      {({ allowed, until, reasons }) => (
        <Notice
          tone={allowed ? 'good' : 'bad'}
          title={allowed ? `Allowed, ${until ? `through ${dates.end(until)}` : 'with no end set'}` : 'Refused'}
        >
          <Reasons reasons={reasons} />
        </Notice>
      )}
    </Loaded>
  );
}

function Holders({ question: { member_id: _, ...query } }: { question: Question }) {
  const dates = useDates();
  const holders = useApi('/access/holders', { query }).data;
  return (
    holders && (
      <Section title="Everyone who may">
        {!holders.length && <Empty title="Nobody" />}
        <Rows>
          {holders.map((holder) => (
            <Row
              key={holder.id}
              title={<MemberLink member={holder} />}
              aside={holder.until && `through ${dates.end(holder.until)}`}
            >
              {holder.through.join(', ')}
            </Row>
          ))}
        </Rows>
      </Section>
    )
  );
}

export default function CheckAccessPage() {
  const me = useSession().me!;
  const checksOthers = useCan('access.check');
  const [{ member = me.public_id, power, branch, at }, set] = useUrlState<'member' | 'power' | 'branch' | 'at'>();
  const known = useApi('/members/{id}', { path: { id: member } }).data;
  const powers = [
    ...(useApi('/abilities').data ?? []).map(({ name, label }) => ({ value: name, label: sentenceCase(label) })),
    ...(useApi('/access/catalogue').data?.permissions ?? []).map(({ id, name }) => ({
      value: String(id),
      label: `Act under the permission “${name}”`,
    })),
  ];
  const question = {
    member_id: member,
    ...(Number(power) ? { permission_id: Number(power) } : { ability: power }),
    branch_id: branch,
    at,
  };
  return (
    <Page
      title="Check access"
      about={`May ${checksOthers ? 'this member' : 'I'} do this, here, now or later? Why, and until when?`}
    >
      <Section>
        <SimpleGrid cols={{ base: 1, sm: 2 }}>
          {checksOthers && (
            <MemberChooser label="Member" known={known} value={member} onChange={(next) => set({ member: next })} />
          )}
          <Chooser
            label="Wants to"
            placeholder="Choose an ability"
            searchable
            choices={powers}
            value={power}
            onChange={(next) => set({ power: next })}
          />
          <BranchChooser
            label="At branch"
            placeholder="Anywhere"
            clearable
            value={branch}
            onChange={(next) => set({ branch: next })}
          />
          <TextInput
            label="On day (empty for now)"
            type="date"
            value={at ?? ''}
            onChange={(event) => set({ at: event.currentTarget.value })}
          />
        </SimpleGrid>
      </Section>
      {power ? <Answer question={question} /> : <Empty title="Choose an ability to see the answer" />}
      {power && checksOthers && <Holders question={question} />}
    </Page>
  );
}
