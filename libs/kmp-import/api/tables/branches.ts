import { Branch, BRANCH_TYPES } from '@chancery/branches/api';
import { type Settings, unique } from '@chancery/platform';
import type { Move } from '../moving/move';
import { breakCycles, publicIds, uniqueNames } from '../moving/repairs';
import type { Row } from '../moving/row';
import { storedSetting } from './settings';

function linksOf(row: Row): Branch['links'] {
  const given: Partial<Record<string, unknown>>[] = Object.values(row.json('links') ?? []);
  const links = given
    .map((link) => ({ url: String(link?.url).trim(), type: String(link?.type ?? 'link') }))
    .filter(({ url }) => /^https?:\/\/\S+$/i.test(url));
  return links.length < given.length
    ? row.repaired('had a link that is no web address, which was dropped', links)
    : links;
}

export async function bringBranches(move: Move, settings: Settings): Promise<void> {
  const [nameOf, publicIdOf] = [uniqueNames(true), publicIds()];
  const types = [...(await storedSetting(move, BRANCH_TYPES))];
  await move.foresee('branches');
  await move.bring(
    'branches',
    Branch,
    (row) => ({
      public_id: publicIdOf(row),
      name: nameOf(row),
      type: row.text('type') ?? row.repaired('had no type, and is now N/A', 'N/A'),
      parent_id: row.ref('parent_id', 'branches'),
      location: row.served('location'),
      domain: row.served('domain'),
      links: linksOf(row),
      can_have_members: row.flag('can_have_members', true),
      active: !row.instant('deleted'),
    }),
    (all) => {
      breakCycles(all, 'parent_id');
      for (const { record } of all) types.push(record.type);
    },
  );
  await settings.set(move.tx, BRANCH_TYPES, unique(types));
}
