import { Text } from '@mantine/core';
import type { Schemas } from '@chancery/api-client';
import { count, formatDay, LinkButton, Reasons, Row, StatusBadge, useDates } from '@chancery/ui';

const SOON = 14;

export function LapseRow({
  entry: { kind, last_day, title, permissions, causes, remedy },
  brief,
}: {
  entry: Schemas['ForecastEntry'];
  brief?: boolean;
}) {
  const left = Math.round((Date.parse(last_day) - Date.parse(useDates().today)) / 86_400_000);
  const when = `After ${left ? `${formatDay(last_day)}, in ${count(left, 'day')}` : 'today'}`;
  return (
    <Row
      title={
        <>
          <div>
            <StatusBadge status={when} tone={kind === 'cover' || left <= SOON ? 'waiting' : 'ahead'} />
          </div>
          {title}
        </>
      }
      aside={
        remedy?.path && (
          <LinkButton size="xs" to={remedy.path}>
            {remedy.label}
          </LinkButton>
        )
      }
    >
      <Reasons reasons={causes} />
      {!brief && permissions.length > 0 && <Text size="xs">What stops: {permissions.join('; ')}.</Text>}
    </Row>
  );
}
