import { Controller, Get } from '@nestjs/common';
import { Acting, Actor, ATTENTION, type AttentionItem, INBOX, Registry, Returns, SignedIn } from '@chancery/platform';
import { AttentionLine, Inbox } from './inbox-shapes';

const MOST_IN_GROUP = 20;
const LATE = 7 * 86_400_000;

const lineOf = ({ inInbox: _inInbox, ...line }: AttentionItem): AttentionLine => line;

@Controller()
export class HomeController {
  constructor(private readonly registry: Registry) {}

  @Get('home')
  @SignedIn()
  @Returns([AttentionLine], 'List what needs the caller’s attention')
  async attention(@Acting() actor: Actor): Promise<AttentionLine[]> {
    return (await this.lines(actor)).map(lineOf);
  }

  @Get('inbox')
  @SignedIn()
  @Returns(Inbox, 'List all that waits for the caller, each with the calls that answer it')
  async inbox(@Acting() actor: Actor): Promise<Inbox> {
    const sources = this.registry.active(INBOX).map((source) => source.inbox(actor, MOST_IN_GROUP));
    const [all, ...found] = await Promise.all([this.lines(actor), ...sources]);
    const lateFrom = actor.calendar.now.getTime() - LATE;
    const groups = found
      .flat()
      .filter(({ items }) => items.length)
      .map((group) => ({
        ...group,
        items: group.items.map((item) => ({ ...item, late: item.since !== null && item.since.getTime() <= lateFrom })),
      }))
      .sort((a, b) => Number(b.items.some(({ late }) => late)) - Number(a.items.some(({ late }) => late)));
    const lines = all.filter(({ inInbox }) => !inInbox).map(lineOf);
    const waiting = groups.reduce((sum, { total }) => sum + total, lines.filter(({ kind }) => kind === 'act').length);
    return { waiting, groups, lines };
  }

  private async lines(actor: Actor): Promise<AttentionItem[]> {
    return (await Promise.all(this.registry.active(ATTENTION).map((source) => source.attention(actor)))).flat();
  }
}
