import { type Schemas, useApi } from '@chancery/api-client';
import {
  type ChoiceFieldProps,
  choicesOf,
  Chooser,
  type ChooserProps,
  labelsIn,
  TextLink,
  useField,
} from '@chancery/ui';

interface Narrowing {
  only?(branch: Schemas['BranchSummary']): boolean;
}

export function BranchChooser({ only = () => true, ...props }: ChooserProps<string> & Narrowing) {
  const branches = useApi('/branches/tree').data?.branches ?? [];
  const offered = branches.filter((branch) => branch.id === props.value || (branch.active && only(branch)));
  return <Chooser searchable {...props} choices={choicesOf(offered)} />;
}

export function BranchField({ name, ...props }: ChoiceFieldProps & Narrowing) {
  const words = labelsIn(choicesOf(useApi('/branches/tree').data?.branches));
  return <BranchChooser {...props} {...useField<string | null>(name, { label: props.label, words })} />;
}

export const BranchLink = ({ branch }: { branch: Schemas['NamedRef'] }) => (
  <TextLink to={`/branches/${branch.id}`}>{branch.name}</TextLink>
);
