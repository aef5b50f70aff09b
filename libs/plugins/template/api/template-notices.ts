import { Injectable } from '@nestjs/common';
import { BranchTrees } from '@chancery/branches/api';
import {
  type Actor,
  allowed,
  Database,
  Details,
  type DetailSubject,
  type NamedRef,
  notFound,
  Page,
  type Paging,
  raise,
  recordInPath,
  sql,
  type Transaction,
} from '@chancery/platform';
import { TemplateAbilities, TemplateNotice } from './template-notice';
import type { TemplateNoticeChanges, TemplateNoticeDetail, TemplateNoticeInput } from './template-shapes';

// Lets other plugins add to a notice's detail.
declare module '@chancery/platform' {
  interface DetailSubjects {
    'template-notice': DetailSubject;
  }
}

@Injectable()
export class TemplateNotices {
  constructor(
    private readonly db: Database,
    private readonly trees: BranchTrees,
    private readonly details: Details,
  ) {}

  list(actor: Actor, paging: Paging): Promise<Page<NamedRef>> {
    const where = actor.reach(TemplateAbilities.view).sql('n.branch_id');
    const notices = { select: sql`n.public_id AS id, n.name`, from: sql`template_notices n`, order: sql`n.id DESC` };
    return Page.read(this.db, { ...notices, where }, paging);
  }

  async detail(actor: Actor, id: string): Promise<TemplateNoticeDetail> {
    const notice = await recordInPath(this.db, TemplateNotice, id, 'Notice');
    const { name, created, branch_id } = notice;
    actor.requireAny([TemplateAbilities.view, TemplateAbilities.post], branch_id);
    const branch = (await this.trees.get()).ref(branch_id) ?? raise(notFound('Notice'));
    const posts = actor.can(TemplateAbilities.post, branch_id);
    const actions = allowed({ edit: posts, delete: posts });
    return this.details.extend(actor, 'template-notice', notice, { id, name, branch, created, actions });
  }

  async post(actor: Actor, { name, branch_id }: TemplateNoticeInput): Promise<TemplateNotice> {
    const branch = (await this.trees.get()).activeInField(branch_id);
    actor.require(TemplateAbilities.post, branch.id);
    return this.db.command(actor, (tx) => tx.insert(TemplateNotice, { name, branch_id: branch.id }));
  }

  update(actor: Actor, id: string, changes: TemplateNoticeChanges): Promise<TemplateNotice> {
    return this.db.command(actor, async (tx) => tx.update(TemplateNotice, await this.lock(tx, id), changes));
  }

  delete(actor: Actor, id: string): Promise<void> {
    return this.db.command(actor, async (tx) => tx.remove(TemplateNotice, await this.lock(tx, id)));
  }

  private async lock(tx: Transaction, id: string): Promise<TemplateNotice> {
    const notice = await recordInPath(tx, TemplateNotice, id, 'Notice');
    tx.actor.require(TemplateAbilities.post, notice.branch_id);
    return notice;
  }
}
