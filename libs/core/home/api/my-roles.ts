import { Injectable } from '@nestjs/common';
import {
  type Actor,
  ATTENTION,
  type AttentionItem,
  type AttentionSource,
  Contributes,
  decide,
  groupBy,
} from '@chancery/platform';

const SOON = 30 * 86_400_000;

/** Each role that the reader holds: whether it works, and if not or not for long, why. */
@Injectable()
@Contributes(ATTENTION)
export class MyRoles implements AttentionSource {
  async attention({ holdings, calendar }: Actor): Promise<AttentionItem[]> {
    const now = calendar.now.getTime();
    const live = holdings.filter(({ grant: { window } }) => window.end > Math.max(now, window.start));
    return [...groupBy(live, ({ grant }) => grant.title)].map(([title, held]): AttentionItem => {
      const decisions = held.map(({ permission }) =>
        decide(held, { permissionId: permission.id, label: permission.name }, undefined, calendar),
      );
      const item = { title: `The role ${title}`, path: '/me?tab=roles' };
      const refused = decisions.find(({ allowed }) => !allowed);
      if (refused) {
        const upcoming = refused.reasons.every(({ code }) => code === 'GRANT_NOT_STARTED');
        return {
          ...item,
          ...(!upcoming && {
            title: `${title} gives you ${decisions.some(({ allowed }) => allowed) ? 'only part of its' : 'no'} power`,
          }),
          kind: upcoming ? 'hold' : 'warn',
          detail: refused.reasons.map(({ message }) => message).join(' '),
        };
      }
      const [first] = decisions.filter(({ until }) => until).sort((a, b) => a.until!.getTime() - b.until!.getTime());
      if (!first) return { ...item, kind: 'hold', detail: 'In force, with no end set.' };
      if (first.until!.getTime() > now + SOON)
        return { ...item, kind: 'hold', detail: `In force through ${calendar.formatEnd(first.until!)}.` };
      return {
        ...item,
        kind: 'warn',
        detail: first.reasons
          .filter(({ code }) => code === 'ENDS')
          .map(({ message }) => message)
          .join(' '),
      };
    });
  }
}
