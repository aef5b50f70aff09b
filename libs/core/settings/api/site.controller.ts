import { Controller, Delete, Get, Put, Req, Res, StreamableFile } from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import {
  Acting,
  Actor,
  Config,
  DayField,
  Flag,
  KINGDOM_NAME,
  Needs,
  notFound,
  NULLABLE,
  Open,
  raise,
  readUpload,
  Returns,
  ReturnsFile,
  ReturnsNothing,
  setting,
  Settings,
  Subjects,
  TakesFile,
  Text,
} from '@chancery/platform';
import { Logos } from './logo';
import { SettingsAbilities } from './settings-abilities';

export const ACCENT_COLOUR = setting.text(
  'KMP.AccentColour',
  '#24507f',
  'For buttons and links. A pale one is darkened until text on it can be read.',
  {
    label: 'Colour',
    subject: Subjects.kingdom,
    editor: 'colour',
    check: (colour) => (/^#[0-9a-f]{6}$/i.test(colour) ? undefined : 'must be a colour such as #24507f'),
  },
);

class Site {
  @Text() kingdom_name!: string;
  @Text() time_zone!: string;
  @DayField() today!: string;
  @Text() accent_colour!: string;
  @Text(NULLABLE) logo_url!: string | null;
  @Flag() demo!: boolean;
}

@Controller('site')
export class SiteController {
  constructor(
    private readonly settings: Settings,
    private readonly config: Config,
    private readonly logos: Logos,
  ) {}

  @Get()
  @Open()
  @Returns(Site, 'Read the kingdom’s name, look and time zone')
  async read(@Acting() { calendar }: Actor): Promise<Site> {
    const logo = await this.logos.current();
    return {
      kingdom_name: this.settings.get(KINGDOM_NAME),
      time_zone: calendar.zone,
      today: calendar.today,
      accent_colour: this.settings.get(ACCENT_COLOUR),
      logo_url: logo ? `/api/v1/site/logo?v=${logo.public_id}` : null,
      demo: this.config.demo,
    };
  }

  @Get('logo')
  @Open()
  @ReturnsFile(['image/png', 'image/jpeg', 'image/webp'], 'Fetch the kingdom’s logo')
  async logo(@Res({ passthrough: true }) reply: FastifyReply) {
    const { bytes, type } = (await this.logos.current()) ?? raise(notFound('Logo'));
    // Each new logo has a new address.
    void reply.header('cache-control', 'public, max-age=86400');
    return new StreamableFile(bytes, { type });
  }

  @Put('logo')
  @Needs(SettingsAbilities.edit)
  @TakesFile()
  @Returns(Site, 'Replace the logo')
  async replaceLogo(@Acting() actor: Actor, @Req() request: FastifyRequest) {
    await this.logos.replace(actor, await readUpload(request, 1));
    return this.read(actor);
  }

  @Delete('logo')
  @Needs(SettingsAbilities.edit)
  @ReturnsNothing('Remove the logo')
  removeLogo(@Acting() actor: Actor) {
    return this.logos.replace(actor);
  }
}
