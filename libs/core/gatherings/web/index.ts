import { IconCalendarEvent, IconTent } from '@tabler/icons-react';
import type { WebManifest } from '@chancery/ui';

export const gatheringsWeb: WebManifest = { routes: [], icons: { calendar: IconCalendarEvent, gatherings: IconTent } };

export type { Gathering } from './gathering-record';
