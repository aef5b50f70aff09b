import { type Schemas, useApi } from '@chancery/api-client';
import {
  Empty,
  fieldLabel,
  formatDay,
  Row,
  Section,
  sentenceCase,
  type SlotProps,
  useDates,
  PagedRows,
  usePage,
} from '@chancery/ui';

export default function MemberHistory({ record }: SlotProps<'member.tabs'>) {
  const dates = useDates();
  const query = useApi('/members/{id}/history', { path: { id: record.public_id }, query: usePage() });
  const shown = (value: unknown) => {
    const text = String(value ?? 'nothing');
    if (/^\d{4}-\d\d-\d\dT[\d:.]+Z$/.test(text) && Date.parse(text)) return dates.start(text);
    return /^\d{4}-\d\d-\d\d$/.test(text) ? formatDay(text) : text;
  };
  const line = ({ field, before, after }: Schemas['FieldChange']) =>
    `${fieldLabel(field)}: ${before === null ? '' : `${shown(before)} → `}${shown(after)}`;
  return (
    <Section title="Changes to this record">
      <PagedRows query={query} empty={<Empty title="No changes on record" />}>
        {({ at, action, actor_name, reason, changes }, index) => (
          <Row key={index} title={`${sentenceCase(action)} by ${actor_name}, ${dates.moment(at)}`}>
            {reason && <div>Reason: {reason}</div>}
            {changes.map((change) => (
              <div key={change.field}>{line(change)}</div>
            ))}
          </Row>
        )}
      </PagedRows>
    </Section>
  );
}
