import { Group, Text } from '@mantine/core';
import type { Schemas } from '@chancery/api-client';
import { matchesName, StatusBadge } from '@chancery/ui';
import { BranchLink } from './branch-picker';
import './branch-tree.css';

type Branch = Schemas['BranchSummary'];

/** The branches that match, with the ancestors that lead to them. */
export function narrowTree(branches: Branch[], search: string): Branch[] {
  const parents = new Map(branches.map(({ id, parent_id }) => [id, parent_id]));
  const kept = new Set(branches.filter(({ name }) => matchesName(name, search)).map(({ id }) => id));
  for (const id of kept) if (parents.get(id)) kept.add(parents.get(id)!);
  return branches.filter(({ id }) => kept.has(id));
}

export function BranchTree({ branches, under = null }: { branches: Branch[]; under?: string | null }) {
  const children = branches.filter(({ parent_id }) => parent_id === under);
  if (!children.length) return null;
  return (
    <ul className="tree">
      {children.map((branch) => (
        <li key={branch.id}>
          <Group gap="xs" py={4} style={{ rowGap: 0 }}>
            <BranchLink branch={branch} />
            <Text size="sm" c="dimmed">
              {branch.type}
            </Text>
            {!branch.active && <StatusBadge status="Deactivated" tone="past" />}
          </Group>
          <BranchTree branches={branches} under={branch.id} />
        </li>
      ))}
    </ul>
  );
}
