import { Injectable } from '@nestjs/common';
import { type Actor, conflict, Database } from '@chancery/platform';
import { WaiverClosure } from './waiver';
import { reachGathering } from './waiver-access';
import { isClosed } from './waiver-rules';

export type ClosingStep = 'ready' | 'unready' | 'close' | 'reopen';

@Injectable()
export class CloseWaivers {
  constructor(private readonly db: Database) {}

  /** A step that has been taken already changes nothing. */
  take(actor: Actor, id: string, step: ClosingStep): Promise<void> {
    return this.db.command(actor, async (tx) => {
      const isStewards = step === 'ready' || step === 'unready';
      const { gathering } = await reachGathering(tx, actor, id, isStewards ? 'readies' : 'manages');
      const closure = await tx.find(WaiverClosure, { gathering_id: gathering.id });
      const as = (action: string) => ({ action, label: gathering.name });
      if (isStewards && closure?.closed_at) throw isClosed();
      if (step === 'close' && !closure)
        throw conflict('NOT_READY', 'This gathering’s waivers are not marked ready. Mark them ready, then close them.');

      if (!closure) {
        const ready = { gathering_id: gathering.id, ready_at: tx.now, ready_by: actor.memberId };
        if (step === 'ready') await tx.insert(WaiverClosure, ready, as('marked ready'));
      } else if (closure.closed_at) {
        if (step === 'reopen') await tx.remove(WaiverClosure, closure, as('reopened'));
      } else if (step === 'close') {
        await tx.update(WaiverClosure, closure, { closed_at: tx.now, closed_by: actor.memberId }, as('closed'));
      } else if (step === 'unready') await tx.remove(WaiverClosure, closure, as('no longer ready'));
    });
  }
}
