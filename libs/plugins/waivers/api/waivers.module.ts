import { GatheringDetail, GATHERINGS_SECTION } from '@chancery/gatherings/api';
import { Domain, Sections } from '@chancery/platform';
import { CloseWaivers } from './close-waivers';
import { WaiverDetails, WaiverWatcher } from './gathering-extensions';
import { GatheringWaiversController } from './gathering-waivers.controller';
import { WaiverOverviewController } from './overview/overview.controller';
import { WaiverInbox } from './overview/waiver-inbox';
import { WaiverOverview } from './overview/waiver-overview';
import { ReadWaivers } from './read-waivers';
import { SampleWaivers } from './sample-waivers';
import { WaiverTypesController } from './types/types.controller';
import { KeepScans } from './uploads/keep-scans';
import { ReviewWaivers } from './uploads/review-waivers';
import { UploadWaivers } from './uploads/upload-waivers';
import { WaiverUploadsController } from './uploads/uploads.controller';
import { COMPLIANCE_DAYS, Waiver, WaiverAbilities, WaiverClosure, WaiverRequirement, WaiverType } from './waiver';
import { ANY_WAIVER_ABILITY } from './waiver-access';
import { WaiverMail } from './waiver-mail';
import { WaiverNotes } from './waiver-notes';
import { WaiverReminders } from './waiver-reminders';
import { WaiverGatheringFields } from './waiver-shapes';
import { WaiverStarters } from './waiver-starters';
import { createWaivers } from './waivers-migration';

@Domain({
  name: 'Waivers',
  description: 'The signed sheets that gatherings owe, from the steward’s phone to their destruction.',
  plugin: { activeByDefault: true },
  controllers: [WaiverTypesController, WaiverOverviewController, GatheringWaiversController, WaiverUploadsController],
  providers: [
    ReadWaivers,
    UploadWaivers,
    ReviewWaivers,
    CloseWaivers,
    KeepScans,
    WaiverOverview,
    WaiverInbox,
    WaiverReminders,
    WaiverDetails,
    WaiverWatcher,
    WaiverNotes,
    WaiverStarters,
    SampleWaivers,
  ],
  entities: [WaiverType, WaiverRequirement, Waiver, WaiverClosure],
  migrations: [createWaivers],
  abilities: WaiverAbilities,
  settings: [COMPLIANCE_DAYS],
  mail: Object.values(WaiverMail),
  detailFields: [[GatheringDetail, WaiverGatheringFields]],
  conflicts: { waivers_types_name: { field: 'name', message: 'A type of waiver already has that name.' } },
  navigation: [
    {
      label: 'Waivers',
      path: '/waivers',
      about: 'What gatherings owe, and what has come.',
      words: ['waiver', 'exemption'],
      keywords: 'overdue rosters scans retention destruction',
      section: GATHERINGS_SECTION,
      order: 30,
      icon: 'waivers',
      access: ANY_WAIVER_ABILITY,
    },
    {
      label: 'Types of waiver',
      path: '/waiver-types',
      about: 'Blank forms, which activities ask for them, and how long they are kept.',
      words: ['waiver', 'exemption'],
      keywords: 'retention forms',
      section: GATHERINGS_SECTION,
      place: Sections.setUp,
      order: 91,
      icon: 'waivers',
      access: [WaiverAbilities.manage],
    },
  ],
  tasks: [
    {
      label: 'Send a gathering’s waivers',
      about: 'If you are its steward, open the gathering and its Waivers tab, and photograph the sheets.',
      path: '/calendar',
      icon: 'waivers',
      access: 'signed-in',
      keywords: 'upload scan roster gate sheet',
    },
  ],
  glossary: {
    waiver: 'A signed sheet by which people accept the risks of taking part.',
    exemption: 'A steward’s word on why a gathering has no waivers of one type.',
  },
})
export class WaiversModule {}
