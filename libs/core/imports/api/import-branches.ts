import { Injectable } from '@nestjs/common';
import {
  Branch,
  BRANCH_TYPES,
  BranchAbilities,
  type BranchTree,
  ChangeBranches,
  DOMAIN_NAME,
} from '@chancery/branches/api';
import {
  type Actor,
  alsoCalled,
  CellFault,
  cellColumn,
  fieldRefusal,
  flagColumn,
  requiredColumn,
  Settings,
  textColumn,
  type Transaction,
} from '@chancery/platform';
import { branchFinder, nameKey } from './branch-names';
import { changesTo, type Importer, inBatches, type Review, type Store, verdictOn } from './importer';

const COLUMNS = {
  name: alsoCalled(
    requiredColumn(textColumn(['Name', 'Branch', 'Branch Name'], 128)),
    'Group Name',
    'Local Group',
    'Group',
  ),
  type: alsoCalled(textColumn(['Type', 'Branch Type']), 'Group Type', 'Kind'),
  parent: alsoCalled(textColumn(['Parent', 'Parent Branch', 'Parent Name', 'Part of']), 'Parent Group', 'Reports To'),
  location: textColumn(['Location']),
  domain: cellColumn(['Domain'], (cell) =>
    cell.length <= 255 && DOMAIN_NAME[0].test(cell) ? cell : new CellFault(`This ${DOMAIN_NAME[1]}.`),
  ),
  can_have_members: flagColumn('Can Have Members', 'Has Members', 'Takes Members'),
};

/** The names that are their own ancestors. */
function inCycles(parents: Map<string, string | undefined>): Set<string> {
  const cyclic = new Set<string>();
  const seen = new Set<string>();
  for (const start of parents.keys()) {
    const path: string[] = [];
    let name: string | undefined = start;
    for (; name !== undefined && !seen.has(name); name = parents.get(name)) {
      seen.add(name);
      path.push(name);
    }
    if (path.includes(name!)) for (const member of path.slice(path.indexOf(name!))) cyclic.add(member);
  }
  return cyclic;
}

function parentsIn(tree: BranchTree): Map<string, string | undefined> {
  return new Map(
    tree.all.map(({ id, name }) => [nameKey(name), tree.parentOf(id) && nameKey(tree.parentOf(id)!.name)]),
  );
}

/** `parent` is missing for a root, and for a parent that the same file adds. Either takes kingdom-wide reach. */
function checkPlace(actor: Actor, branch: Branch | undefined, parent: Branch | undefined): void {
  if (branch) actor.require(BranchAbilities.edit, branch.parent_id);
  actor.require(BranchAbilities.edit, parent?.id ?? null);
  if (parent && !parent.active) throw fieldRefusal('BRANCH_INACTIVE', 'parent', `${parent.name} is deactivated.`);
}

@Injectable()
export class ImportBranches implements Importer<typeof COLUMNS> {
  readonly columns = COLUMNS;

  constructor(
    private readonly branches: ChangeBranches,
    private readonly settings: Settings,
  ) {}

  async plan(tx: Transaction, review: Review<typeof COLUMNS>): Promise<Store> {
    const tree = await this.branches.lockTree(tx);
    const find = branchFinder(tree);
    const parents = parentsIn(tree);
    const firstRows = new Map<string, number>();
    for (const { row, values } of review.sheet.rows) {
      const key = nameKey(values.name ?? '');
      if (firstRows.has(key)) continue;
      firstRows.set(key, row);
      parents.set(key, values.parent ? nameKey(values.parent) : parents.get(key));
    }
    const cyclic = inCycles(parents);
    const added: Partial<Branch>[] = [];
    const changed: [Branch, Partial<Branch>][] = [];
    const placed: [name: string, parent: string][] = [];

    review.judge('name', ({ row, values: { name = '', parent, type, ...rest } }) => {
      const first = firstRows.get(nameKey(name));
      if (first !== row) throw fieldRefusal('DUPLICATE', 'name', `Row ${first} has the same name.`);
      if (parent && !parents.has(nameKey(parent)))
        throw fieldRefusal(
          'UNKNOWN_REFERENCE',
          'parent',
          `There is no branch “${parent}”, in the kingdom or in the file.`,
        );
      if (parent && cyclic.has(nameKey(name)))
        throw fieldRefusal('BRANCH_CYCLE', 'parent', `${name} cannot go under itself or one of its own branches.`);
      const branch = find(name);
      const fields = { ...rest, type: branch && (!type || type === branch.type) ? branch.type : this.knownType(type) };
      const moves = !branch || (parent !== undefined && find(parent)?.id !== branch.parent_id);
      if (moves) checkPlace(tx.actor, branch, parent ? find(parent) : undefined);
      if (moves && parent) placed.push([name, parent]);
      if (!branch) {
        added.push({ name, ...fields });
        return { outcome: 'created' };
      }
      const changes = changesTo(branch, fields);
      if (moves || Object.keys(changes).length) {
        tx.actor.require(BranchAbilities.edit, branch.id);
        changed.push([branch, changes]);
      }
      return verdictOn(
        { ...changes, ...(moves && { parent }) },
        { ...branch, parent: tree.parentOf(branch.id)?.name ?? null },
      );
    });

    return async (wrote) => {
      await inBatches(tx, added, (batch) => tx.insertAll(Branch, batch, { action: 'imported' }), wrote);
      await inBatches(tx, changed, (batch) => tx.updateAll(Branch, batch), wrote);
      // Parents are set last, so a file may list a child first.
      const stored = branchFinder(await this.branches.lockTree(tx));
      const moves = placed.map(([name, parent]): [Branch, Partial<Branch>] => [
        stored(name)!,
        { parent_id: stored(parent)!.id },
      ]);
      await tx.updateAll(Branch, moves);
    };
  }

  private knownType(given = ''): string {
    const types = this.settings.get(BRANCH_TYPES);
    const type = types.find((known) => nameKey(known) === nameKey(given));
    if (!type) throw fieldRefusal('UNKNOWN_TYPE', 'type', `The type must be one of: ${types.join(', ')}.`);
    return type;
  }
}
