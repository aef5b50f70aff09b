import { Switch } from '@mantine/core';
import { api, useApi, useCommand } from '@chancery/api-client';
export function ListingSwitch({ id }: { id: string }) {
  const listed = useApi('/awards/listing/{id}', { path: { id } }).data?.listed;
  const choose = useCommand((listed: boolean) => api.post('/awards/listing/{id}', { path: { id }, body: { listed } }));
  if (listed === undefined) return null;
  return (
    <Switch
      className="no-print"
      label="Show in the public order of precedence"
      description="Minors are never shown."
      error={choose.error?.message}
      checked={choose.variables === undefined || choose.error ? listed : choose.variables}
      onChange={(event) => choose.mutate(event.currentTarget.checked)}
    />
  );
}
