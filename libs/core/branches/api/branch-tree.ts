import { Injectable } from '@nestjs/common';
import {
  byId,
  byName,
  Cache,
  type CacheStore,
  Database,
  fieldRefusal,
  groupBy,
  notFound,
  raise,
  type Reader,
  Transaction,
  unknownReference,
} from '@chancery/platform';
import { Branch, branchRef } from './branch';

/** All branches, in name order, with the questions that a tree answers. */
export class BranchTree {
  readonly all: readonly Branch[];
  private readonly ids: Map<number, Branch>;
  private readonly publicIds: Map<string, Branch>;
  private readonly children: Map<number | null, Branch[]>;

  constructor(branches: Branch[]) {
    this.all = branches.sort(byName);
    this.ids = byId(branches);
    this.publicIds = new Map(branches.map((branch) => [branch.public_id, branch]));
    this.children = groupBy(this.all, (branch) => branch.parent_id);
  }

  get(id: number | null): Branch | undefined {
    return id === null ? undefined : this.ids.get(id);
  }

  ref(id: number | null): { id: string; name: string } | null {
    const branch = this.get(id);
    return branch ? branchRef(branch) : null;
  }

  byPublicId(publicId: string): Branch | undefined {
    return this.publicIds.get(publicId);
  }

  /** The branch that a path names, or a 404. */
  inPath(publicId: string): Branch {
    return this.byPublicId(publicId) ?? raise(notFound('Branch'));
  }

  /** The branch that a field names, or a refusal at that field. */
  inField(publicId: string, field = 'branch_id'): Branch {
    return this.byPublicId(publicId) ?? raise(unknownReference(field, 'branch'));
  }

  /** As `inField`, for something new, which a deactivated branch does not take. */
  activeInField(publicId: string, field = 'branch_id'): Branch {
    const branch = this.inField(publicId, field);
    return branch.active ? branch : raise(fieldRefusal('BRANCH_INACTIVE', field, `${branch.name} is deactivated.`));
  }

  childrenOf(id: number | null): readonly Branch[] {
    return this.children.get(id) ?? [];
  }

  /** The ids of the branch and all below it. */
  subtree(id: number): number[] {
    const found = new Set([id]);
    for (const next of found) for (const child of this.childrenOf(next)) found.add(child.id);
    return [...found];
  }

  /** The parent first, the root last. */
  ancestors(id: number): Branch[] {
    const found = new Set<Branch>();
    for (let up = this.parentOf(id); up && !found.has(up); up = this.parentOf(up.id)) found.add(up);
    return [...found];
  }

  parentOf(id: number): Branch | undefined {
    return this.get(this.get(id)?.parent_id ?? null);
  }
}

@Injectable()
export class BranchTrees {
  private readonly store: CacheStore<BranchTree>;

  constructor(
    private readonly db: Database,
    cache: Cache,
  ) {
    this.store = cache.store({ name: 'branch tree', groups: ['branch_structure'], most: 1 });
  }

  /** Cached, unless read through a transaction, which must see its own changes. */
  get(reader: Reader = this.db): Promise<BranchTree> {
    const load = async () => new BranchTree(await reader.findAll(Branch));
    return reader instanceof Transaction ? load() : this.store.get('tree', load);
  }
}
