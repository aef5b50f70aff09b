import { Controller, Get, Param, Req, Res, StreamableFile } from '@nestjs/common';
import { ApiQuery, ApiResponse } from '@nestjs/swagger';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { BranchTrees } from '@chancery/branches/api';
import { maySignIn, Member } from '@chancery/members/api';
import {
  Acting,
  Actor,
  addDays,
  addMonths,
  Cache,
  type CacheStore,
  Config,
  Database,
  hashToken,
  KINGDOM_NAME,
  type Limit,
  MAIL_FROM,
  Network,
  notFound,
  Open,
  raise,
  ReturnsFile,
  Settings,
  sql,
  Throttle,
} from '@chancery/platform';
import { namedBy } from '../catalogue/find-entries';
import { GatheringType, OwnFeed } from '../gathering';
import { onDaysSql } from '../gathering-access';
import { DOWNLOAD_PATH, FEED_PATH, OWN_FEED_PATH } from '../gathering-links';
import { PUBLISHED } from '../list-gatherings';
import { calendarFile, type CalendarOptions } from './calendar-file';
import { listParameter, type PublicGathering, publicGatherings } from './public-gatherings';

interface Written {
  bytes: Buffer;
  tag: string;
}

const TYPE = 'text/calendar; charset=utf-8';
const DAYS_BACK = 30;
/** Only a feed that must be written anew counts, so a calendar service that polls for many members is not held up. */
const WRITINGS: Limit = { name: 'calendar feeds', most: 120, minutes: 5 };
const Conditional = () => ApiResponse({ status: 304, description: 'It is as `If-None-Match` says' });
const ListQuery = (name: string, description: string) =>
  ApiQuery({ name, description, required: false, isArray: true, type: String });

function fileName({ name, first_day }: PublicGathering): string {
  const slug = name
    .normalize('NFD')
    .toLowerCase()
    .replace(/\p{M}/gu, '')
    .match(/[a-z\d]+/g)
    ?.join('-')
    .slice(0, 60);
  return `${slug ?? 'gathering'}-${first_day}.ics`;
}

@Controller()
export class FeedsController {
  private readonly feeds: CacheStore<Written>;

  constructor(
    private readonly db: Database,
    private readonly trees: BranchTrees,
    private readonly settings: Settings,
    private readonly config: Config,
    private readonly throttle: Throttle,
    cache: Cache,
  ) {
    this.feeds = cache.store({
      name: 'calendar feeds',
      groups: ['gatherings', 'branch_structure', 'general'],
      most: 30,
    });
  }

  @Get(FEED_PATH)
  @Open()
  @ListQuery('filter[branch_id][]', 'Only these branches, without those below them.')
  @ListQuery('filter[gathering_type_id][]', 'Only these types.')
  @Conditional()
  @ReturnsFile(['text/calendar'], 'Subscribe to the published gatherings, from 30 days back to two years ahead')
  async feed(
    @Acting() actor: Actor,
    @Network() network: string,
    @Req() request: FastifyRequest,
    @Res({ passthrough: true }) reply: FastifyReply,
  ) {
    const { today } = actor.calendar;
    const [branchIds, typeIds] = ['filter[branch_id]', 'filter[gathering_type_id]'].map((name) =>
      listParameter(request.query as object, name),
    ) as [string[], string[]];
    const key = JSON.stringify([today, request.host, branchIds, typeIds]);
    if (!this.feeds.entries.has(key)) await this.throttle.take(WRITINGS, network);

    const written = await this.feeds.get(key, async () => {
      const tree = await this.trees.get();
      const branches = branchIds.flatMap((id) => tree.byPublicId(id) ?? []);
      const types = await this.db.findAll(GatheringType, namedBy('gathering_types', typeIds));
      const where = sql.and(
        PUBLISHED,
        onDaysSql('g', addDays(today, -DAYS_BACK), addMonths(today, 24)),
        branchIds.length && sql`g.branch_id = ANY(${branches.map(({ id }) => id)})`,
        typeIds.length && sql`g.gathering_type_id = ANY(${types.map(({ id }) => id)})`,
      );
      const chosen = [branches.filter(({ active }) => active), types]
        .map((all) => all.map(({ name }) => name).join(', '))
        .filter(Boolean)
        .join(' / ');
      const name = `${this.settings.get(KINGDOM_NAME)} Gatherings${chosen && ` - ${chosen}`}`;
      return this.write(await publicGatherings(this.db, where, actor.calendar), request, { name });
    });
    return this.send(written, request, reply.header('cache-control', 'public, max-age=900'));
  }

  @Get(`${OWN_FEED_PATH}/:token`)
  @Open()
  @Conditional()
  @ReturnsFile(['text/calendar'], 'Subscribe to the gatherings that one member is coming to')
  async own(
    @Acting() { calendar }: Actor,
    @Param('token') token: string,
    @Req() request: FastifyRequest,
    @Res({ passthrough: true }) reply: FastifyReply,
  ) {
    const feed = await this.db.find(OwnFeed, { token_hash: hashToken(token) });
    const member = feed && (await this.db.find(Member, { id: feed.member_id }));
    if (!member || !maySignIn(member, calendar)) throw notFound('Feed');
    const where = sql`g.last_day >= ${addDays(calendar.today, -DAYS_BACK)}
      AND g.id IN (SELECT gathering_id FROM gathering_attendances WHERE member_id = ${member.id})`;
    const name = `My gatherings in ${this.settings.get(KINGDOM_NAME)}`;
    const written = await this.write(await publicGatherings(this.db, where, calendar), request, {
      name,
      signedIn: true,
    });
    return this.send(written, request, reply.header('cache-control', 'private, no-cache'));
  }

  @Get(`${DOWNLOAD_PATH}/:id`)
  @Open()
  @Conditional()
  @ReturnsFile(['text/calendar'], 'Download one gathering for a calendar')
  async download(
    @Acting() actor: Actor,
    @Param('id') id: string,
    @Req() request: FastifyRequest,
    @Res({ passthrough: true }) reply: FastifyReply,
  ) {
    const signedIn = actor.kind !== 'anonymous';
    const where = sql`g.public_id = ${id} AND (${signedIn} OR g.public_page_enabled OR g.published_on IS NOT NULL)`;
    const gathering = (await publicGatherings(this.db, where, actor.calendar))[0] ?? raise(notFound('Gathering'));
    void reply
      .header('cache-control', 'private, no-cache')
      .header('content-disposition', `attachment; filename="${fileName(gathering)}"`);
    return this.send(await this.write([gathering], request, { signedIn }), request, reply);
  }

  private async write(
    gatherings: PublicGathering[],
    { host }: FastifyRequest,
    options: Partial<CalendarOptions>,
  ): Promise<Written> {
    const text = await calendarFile(gatherings, {
      ...options,
      host: host.replace(/[^\w.:[\]-]/g, '').slice(0, 260),
      site: this.config.publicUrl,
      organizerAddress: this.settings.get(MAIL_FROM),
    });
    return { bytes: Buffer.from(text), tag: hashToken(text).slice(0, 32) };
  }

  /** A proxy may weaken the tag or add to it, so the digest within is what counts. */
  private send({ bytes, tag }: Written, request: FastifyRequest, reply: FastifyReply): StreamableFile | undefined {
    void reply.header('etag', `"${tag}"`);
    if (!request.headers['if-none-match']?.includes(tag))
      return new StreamableFile(bytes, { type: TYPE, length: bytes.length });
    void reply.status(304);
    return undefined;
  }
}
