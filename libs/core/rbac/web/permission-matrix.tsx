import { Checkbox, Pagination, Stack } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import {
  type AnswerOf,
  api,
  type ApiError,
  call,
  type Schemas,
  useApi,
  useCommand,
  withLatest,
} from '@chancery/api-client';
import { Failure, Loaded, sentenceCase, TextLink, useUrlState } from '@chancery/ui';
import { byDomain } from './permission-words';
import './permission-matrix.css';

type Permission = Schemas['PermissionDetail'];

/** Abilities down, permissions across. A tick is saved at once. */
export function PermissionMatrix() {
  const [{ across = '1' }, setUrl] = useUrlState<'across'>();
  const query = { page: Number(across) || 1, limit: 25 };
  const permissions = useQuery<AnswerOf<'/permissions', 'get'>, ApiError>({
    queryKey: ['permission matrix', query],
    queryFn: () => call('get', '/permissions', { query }),
  });
  const abilities = useApi('/abilities').data ?? [];
  const toggle = useCommand(async ({ id, name, on }: { id: number; name: string; on: boolean }) => {
    await withLatest('/permissions/{id}', { id }, (latest, asRead) => {
      const others = latest.abilities.filter((held) => held !== name);
      return api.patch('/permissions/{id}', { ...asRead, body: { abilities: on ? [...others, name] : others } });
    });
    await permissions.refetch();
  });
  const cell = (
    { id, name: title, abilities: held, is_super_user, actions }: Permission,
    { name, label }: Schemas['AbilityDetail'],
  ) => {
    const sending = toggle.isPending && toggle.variables.id === id && toggle.variables.name === name;
    return (
      <td key={id}>
        <Checkbox
          aria-label={`${title}: ${label}`}
          checked={sending ? toggle.variables.on : is_super_user || held.includes(name)}
          disabled={is_super_user || !actions.includes('edit')}
          onChange={(event) => toggle.isPending || toggle.mutate({ id, name, on: event.currentTarget.checked })}
        />
      </td>
    );
  };
  return (
    <Loaded query={permissions}>
      {({ data, meta }) => (
        <Stack>
          {toggle.error && <Failure error={toggle.error} />}
          <div className="sheet matrix" tabIndex={0} role="region" aria-label="Permissions by ability">
            <table>
              <thead>
                <tr>
                  <th scope="col">Ability</th>
                  {data.map(({ id, name }) => (
                    <th key={id} scope="col">
                      <TextLink to={`/permissions/${id}`}>{name}</TextLink>
                    </th>
                  ))}
                </tr>
              </thead>
              {byDomain(abilities).map(([domain, group]) => (
                <tbody key={domain}>
                  <tr>
                    <th scope="rowgroup">{domain}</th>
                    <td colSpan={data.length} />
                  </tr>
                  {group.map((ability) => (
                    <tr key={ability.name}>
                      <th scope="row">{sentenceCase(ability.label)}</th>
                      {data.map((permission) => cell(permission, ability))}
                    </tr>
                  ))}
                </tbody>
              ))}
            </table>
          </div>
          <Pagination
            hideWithOnePage
            withControls={false}
            total={meta.pagination.total_pages}
            value={query.page}
            onChange={(page) => setUrl({ across: page })}
          />
        </Stack>
      )}
    </Loaded>
  );
}
