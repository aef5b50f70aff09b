import type { Branch, BranchTree } from '@chancery/branches/api';

/** Names in a file match in any case and with any kind of apostrophe. */
export const nameKey = (name: string): string =>
  name
    .toLowerCase()
    .replace(/[‘’`´ʼ]/g, "'")
    .replace(/\s+/g, ' ');

export function branchFinder(tree: BranchTree): (name: string) => Branch | undefined {
  const exact = new Map(tree.all.map((branch) => [branch.name, branch]));
  const loose = new Map(tree.all.map((branch) => [nameKey(branch.name), branch]));
  return (name) => exact.get(name) ?? loose.get(nameKey(name));
}
