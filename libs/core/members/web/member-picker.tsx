import { useDebouncedValue } from '@mantine/hooks';
import { useState } from 'react';
import { type Schemas, useApi } from '@chancery/api-client';
import {
  type ChoiceFieldProps,
  Chooser,
  type ChooserProps,
  TextLink,
  useCan,
  useField,
  useSession,
} from '@chancery/ui';

type Named = Pick<Schemas['MemberName'], 'public_id' | 'sca_name'>;

/** Searches as one types. The value is a public id; `known` names the member that it starts with. */
export function MemberChooser({ known, onChange, ...props }: ChooserProps<string> & { known?: Named }) {
  const [typed, setTyped] = useState('');
  const [chosen, setChosen] = useState<{ value: string; label: string }>();
  const current = [chosen, known && { value: known.public_id, label: known.sca_name }].find(
    (one) => one?.value === props.value,
  );
  const [search] = useDebouncedValue(typed === current?.label ? '' : typed.trim(), 200);
  const mayList = useCan('members.view');
  const listed = useApi(
    '/members',
    { query: { search, limit: 12 } },
    { enabled: mayList && search !== '', keepPrevious: true },
  );
  // The public lookup finds adults whom the reader cannot list.
  const lookUp = search.length > 1 && (!mayList || listed.data?.length === 0);
  const looked = useApi('/members/lookup', { query: { search } }, { enabled: lookUp, keepPrevious: true });
  const found = lookUp ? looked : listed;
  const matches = (search ? ((found.data ?? []) as Schemas['PublicName'][]) : [])
    .filter(({ public_id }) => public_id !== current?.value)
    .map(({ public_id, sca_name, branch }) => ({
      value: public_id,
      label: branch ? `${sca_name} (${branch.name})` : sca_name,
    }));
  const choices = current ? [...matches, current] : matches;
  return (
    <Chooser
      searchable
      placeholder="Type a name"
      {...props}
      choices={choices}
      filter={({ options }) => options}
      onSearchChange={setTyped}
      nothingFoundMessage={found.error?.message ?? (search && !found.isFetching ? 'Nobody matches' : undefined)}
      onChange={(value) => {
        setChosen(choices.find((choice) => choice.value === value));
        onChange(value);
      }}
    />
  );
}

function NameOf({ id }: { id: string }) {
  return useApi('/members/{id}/profile', { path: { id } }).data?.sca_name ?? `The member with the id ${id}`;
}

export function MemberField({ name, ...props }: ChoiceFieldProps & { known?: Named }) {
  const field = useField<string | null>(name, { label: props.label, words: (id) => <NameOf id={id} /> });
  return <MemberChooser {...props} {...field} />;
}

/** A name, which is a link for those who can open members' pages. */
export function MemberLink({ member }: { member: Named }) {
  const own = useSession().me?.public_id === member.public_id;
  return useCan('members.view') || own ? (
    <TextLink to={`/members/${member.public_id}`}>{member.sca_name}</TextLink>
  ) : (
    member.sca_name
  );
}
