import { useDebouncedValue } from '@mantine/hooks';
import { useQuery } from '@tanstack/react-query';
import type { ApiError, Schemas } from '@chancery/api-client';
import { Loading, Notice, Reasons } from '@chancery/ui';

/** What the button will do, as the server finds by trying it and rolling back. */
export function Consequences<Q>({
  question,
  ask,
}: {
  question: Q;
  ask(question: Q): Promise<Schemas['Consequences']>;
}) {
  const [settled] = useDebouncedValue(JSON.stringify(question), 250);
  const { data, error } = useQuery<Schemas['Consequences'], ApiError>({
    queryKey: ['consequences', settled],
    queryFn: () => ask(JSON.parse(settled) as Q),
    gcTime: 0,
  });
  if (error)
    return (
      <Notice tone="waiting" title="This would be refused">
        <Reasons reasons={error.details.reasons ?? [error]} />
      </Notice>
    );
  if (!data) return <Loading />;
  return (
    <Notice title="What will follow">
      <Reasons reasons={data.consequences.map((message) => ({ message }))} />
    </Notice>
  );
}
