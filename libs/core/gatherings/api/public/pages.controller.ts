import { Controller, Get, Param, Query, Req, Res, StreamableFile } from '@nestjs/common';
import { ApiQuery } from '@nestjs/swagger';
import type { FastifyReply, FastifyRequest } from 'fastify';
import {
  Acting,
  Actor,
  Cache,
  type CacheStore,
  Config,
  Database,
  KINGDOM_NAME,
  Lists,
  Open,
  ReturnsFile,
  Settings,
  sql,
} from '@chancery/platform';
import { ACCENT_COLOUR, Logos } from '@chancery/settings/api';
import { EVENTS_PATH, LANDING_PATH } from '../gathering-links';
import { GatheringSummary, PublicGatheringQuery } from '../gathering-shapes';
import { ListGatherings, PUBLISHED } from '../list-gatherings';
import { eventsPage } from './events-page';
import { html } from './html';
import { landingPage } from './landing-page';
import { framed, type Kingdom, type PublicPage } from './page-frame';
import { CUSTOM_CSS, FRAME_SITES } from './page-settings';
import { listParameter, publicGatherings } from './public-gatherings';

const missing = ({ site }: Kingdom): PublicPage => ({
  title: 'No such page',
  summary: 'This gathering has no public page.',
  url: `${site}/${EVENTS_PATH}`,
  heading: html`<h1>No such page</h1>`,
  body: html`<section><p>This gathering has no public page, or the address is not whole.</p></section>`,
});

/** These pages are pasted into other sites, so they come whole and need no script. */
@Controller()
export class PublicPagesController {
  private readonly lists: CacheStore<Buffer>;

  constructor(
    private readonly db: Database,
    private readonly gatherings: ListGatherings,
    private readonly settings: Settings,
    private readonly logos: Logos,
    private readonly config: Config,
    cache: Cache,
  ) {
    this.lists = cache.store({
      name: 'public calendar',
      groups: ['gatherings', 'branch_structure', 'general'],
      most: 10,
    });
  }

  @Get('public-gatherings')
  @Open()
  @Lists(GatheringSummary, 'List the published gatherings, the earliest first')
  list(@Acting() actor: Actor, @Query() query: PublicGatheringQuery) {
    return this.gatherings.list(actor, query, PUBLISHED);
  }

  @Get(EVENTS_PATH)
  @Open()
  @ApiQuery({ name: 'activities[]', required: false, isArray: true, type: String })
  @ReturnsFile(['text/html'], 'Show the public calendar')
  async events(
    @Acting() { calendar }: Actor,
    @Req() request: FastifyRequest,
    @Res({ passthrough: true }) reply: FastifyReply,
  ) {
    const chosen = listParameter(request.query as object, 'activities');
    // Days end on a quarter of an hour in every zone.
    const key = JSON.stringify([Math.floor(calendar.now.getTime() / 900_000), chosen]);
    const page = await this.lists.get(key, () =>
      this.write((kingdom) => eventsPage(this.db, chosen, kingdom, calendar)),
    );
    return this.send(page, reply);
  }

  @Get(`${LANDING_PATH}/:id`)
  @Open()
  @ReturnsFile(['text/html'], 'Show a gathering’s public page')
  async landing(
    @Acting() { calendar }: Actor,
    @Param('id') id: string,
    @Res({ passthrough: true }) reply: FastifyReply,
  ) {
    const [gathering] = await publicGatherings(this.db, sql`g.public_id = ${id} AND g.public_page_enabled`, calendar);
    if (!gathering) void reply.status(404);
    return this.send(
      await this.write(async (kingdom) =>
        gathering ? landingPage(this.db, gathering, kingdom, calendar) : missing(kingdom),
      ),
      reply,
    );
  }

  private async write(page: (kingdom: Kingdom) => Promise<PublicPage>): Promise<Buffer> {
    const site = this.config.publicUrl;
    const kingdom = {
      site,
      name: this.settings.get(KINGDOM_NAME),
      accent: this.settings.get(ACCENT_COLOUR),
      arms: (await this.logos.current()) ? `${site}/api/v1/site/logo` : `${site}/icon-512.png`,
      css: this.settings.get(CUSTOM_CSS),
    };
    return Buffer.from(framed(kingdom, await page(kingdom)).text);
  }

  private send(page: Buffer, reply: FastifyReply): StreamableFile {
    const sites = this.settings.get(FRAME_SITES);
    if (sites.length) reply.raw.removeHeader('x-frame-options');
    const policy = `default-src 'none'; style-src 'unsafe-inline'; img-src 'self' data:; base-uri 'none'; form-action 'none'`;
    void reply
      .header('cache-control', 'no-cache')
      .header('content-security-policy', `${policy}; frame-ancestors ${sites.join(' ') || "'none'"}`);
    return new StreamableFile(page, { type: 'text/html; charset=utf-8', length: page.length });
  }
}
