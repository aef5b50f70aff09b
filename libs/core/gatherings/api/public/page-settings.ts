import { setting, type SettingSubject } from '@chancery/platform';

const subject: SettingSubject = {
  label: 'Public calendar',
  about: 'How its pages look, and which sites may show them.',
  icon: 'calendar',
  order: 50,
};

const ORIGIN = /^https?:\/\/(\*\.)?[a-z\d.-]+(:\d+)?$/i;

export const FRAME_SITES = setting.list(
  'Gatherings.FrameSites',
  [],
  'Sites that may show the public calendar and gatherings’ pages in a frame, such as https://example.org. No other page can be framed.',
  {
    label: 'Sites that may frame it',
    subject,
    check: (sites) =>
      sites.every((site) => ORIGIN.test(site))
        ? undefined
        : 'must list sites such as https://example.org, without a path',
  },
);

/** Under KMP's name, so that it comes across with a kingdom. */
export const CUSTOM_CSS = setting.text(
  'Plugin.PublicGatherings.CustomCSS',
  '',
  'Added to the public calendar’s own. It can load nothing from other sites.',
  {
    label: 'Extra CSS',
    subject,
  },
);
