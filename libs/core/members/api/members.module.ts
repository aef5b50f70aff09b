import { Domain, Sections } from '@chancery/platform';
import { BranchMembers } from './branch-members';
import { ChangeManyStatuses, CopyAddresses, MoveMany, VerifyMany } from './bulk-members';
import { ChangeMembers } from './change-members';
import { EXTRA_FIELD_SETTINGS, ExtraFields } from './extra-fields';
import { FamilyMail } from './family-mail';
import { DocumentRecords } from './identity/document-records';
import { EraseMembers } from './identity/erase-members';
import { IdentityController } from './identity/identity.controller';
import { MergeMembers } from './identity/merge-members';
import { ViewRecords } from './identity/view-records';
import { Guardians } from './lifecycle/guardians';
import { LifecycleController } from './lifecycle/lifecycle.controller';
import { MemberInbox } from './lifecycle/member-inbox';
import { MemberQueues } from './lifecycle/member-queues';
import { AgeUp, EXPIRE_AFTER_DAYS, ExpireAccounts } from './lifecycle/member-sweeps';
import { MembershipCard } from './lifecycle/membership-card';
import { Transitions } from './lifecycle/transitions';
import { Verification } from './lifecycle/verification';
import { WarrantBarsController } from './lifecycle/warrant-bars.controller';
import { Member, MemberAbilities, WarrantBar } from './member';
import { MemberFinder } from './member-finder';
import { MemberMail } from './member-mail';
import { VERIFY_MEMBERS } from './member-rules';
import { MembersGrid } from './members-grid';
import { MEMBERS_GUIDE } from './members-guide';
import {
  addMemberDocuments,
  addSharedAddresses,
  createMembers,
  indexAccountExpiry,
  outdateOneMember,
} from './members-migration';
import { MembersController } from './members.controller';
import { KMP_PHOTO_PATH, PhotosController } from './photos/photos.controller';
import { SamplePhotos } from './photos/sample-photos';
import { EXTERNAL_LINK_SETTINGS, KMP_PROFILE_PATH, KmpProfileController } from './profile/kmp-profile.controller';
import { MemberHistory } from './profile/member-history';
import { ProfileController } from './profile/profile.controller';
import { PublicMembers } from './profile/public-members';
import { StandingBars } from './profile/standing-bars';
import { ReadMembers } from './read-members';
import { SampleMembers } from './sample-members';
import { SampleProfiles } from './sample-profiles';
import { SampleViews } from './sample-views';
import { Stories } from './stories';
import { BarsOnRecord, Warrantability } from './warrantability';

@Domain({
  name: 'Members',
  description: 'The people of the kingdom.',
  controllers: [
    IdentityController,
    MembersController,
    ProfileController,
    LifecycleController,
    WarrantBarsController,
    KmpProfileController,
    PhotosController,
  ],
  rootPaths: [KMP_PROFILE_PATH, KMP_PHOTO_PATH],
  providers: [
    FamilyMail,
    EraseMembers,
    MergeMembers,
    ViewRecords,
    DocumentRecords,
    MemberFinder,
    MemberInbox,
    ReadMembers,
    ChangeMembers,
    Warrantability,
    BarsOnRecord,
    BranchMembers,
    MembersGrid,
    VerifyMany,
    ChangeManyStatuses,
    MoveMany,
    CopyAddresses,
    SampleMembers,
    SampleProfiles,
    SamplePhotos,
    SampleViews,
    ExtraFields,
    MemberHistory,
    Stories,
    PublicMembers,
    StandingBars,
    Transitions,
    Verification,
    Guardians,
    MemberQueues,
    AgeUp,
    ExpireAccounts,
  ],
  entities: [Member, WarrantBar, MembershipCard],
  migrations: [createMembers, addSharedAddresses, addMemberDocuments, outdateOneMember, indexAccountExpiry],
  cacheGroups: ['member_homes', 'member_standing'],
  abilities: MemberAbilities,
  settings: [EXPIRE_AFTER_DAYS],
  settingFamilies: [EXTRA_FIELD_SETTINGS, EXTERNAL_LINK_SETTINGS],
  mail: Object.values(MemberMail),
  navigation: [
    {
      label: 'Members',
      path: '/members',
      keywords: 'people roster list invite erase',
      section: Sections.people,
      order: 10,
      icon: 'members',
      access: [MemberAbilities.view],
    },
    {
      label: 'Verification',
      path: '/member-queues',
      keywords: 'verify registrations deleted turned 18',
      section: Sections.people,
      order: 15,
      icon: 'verification',
      access: VERIFY_MEMBERS,
    },
    {
      label: 'Duplicates',
      path: '/member-duplicates',
      keywords: 'merge twice same person',
      section: Sections.people,
      order: 17,
      icon: 'members',
      access: [MemberAbilities.merge],
    },
  ],
  conflicts: {
    members_email_address_key: { field: 'email_address', message: 'A member already has that e-mail address.' },
  },
  ...MEMBERS_GUIDE,
})
export class MembersModule {}
