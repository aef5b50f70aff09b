import { Controller, Get } from '@nestjs/common';
import {
  Acting,
  Actor,
  Config,
  DayField,
  Flag,
  KINGDOM_NAME,
  Open,
  Returns,
  setting,
  Settings,
  Text,
} from '@chancery/platform';

export const ACCENT_COLOUR = setting.text('KMP.AccentColour', '#7a2236', 'The colour of buttons and links.', {
  check: (colour) => (/^#[0-9a-f]{6}$/i.test(colour) ? undefined : 'must be a colour such as #7a2236'),
});

class Site {
  @Text() kingdom_name!: string;
  @Text() time_zone!: string;
  @DayField() today!: string;
  @Text() accent_colour!: string;
  @Flag() demo!: boolean;
}

@Controller('site')
export class SiteController {
  constructor(
    private readonly settings: Settings,
    private readonly config: Config,
  ) {}

  @Get()
  @Open()
  @Returns(Site, 'Read the kingdom’s name, look and time zone')
  read(@Acting() { calendar }: Actor): Site {
    return {
      kingdom_name: this.settings.get(KINGDOM_NAME),
      time_zone: calendar.zone,
      today: calendar.today,
      accent_colour: this.settings.get(ACCENT_COLOUR),
      demo: this.config.demo,
    };
  }
}
