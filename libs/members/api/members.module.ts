import { Domain, Sections } from '@chancery/platform';
import { BranchMembers } from './branch-members';
import { ChangeMembers } from './change-members';
import { Member, MemberAbilities, WarrantBar } from './member';
import { MembersGrid } from './members-grid';
import { createMembers } from './members-migration';
import { MembersController } from './members.controller';
import { ReadMembers } from './read-members';
import { SampleMembers } from './sample-members';
import { BarsOnRecord, Warrantability } from './warrantability';

@Domain({
  name: 'Members',
  description: 'The people of the kingdom.',
  controllers: [MembersController],
  providers: [ReadMembers, ChangeMembers, Warrantability, BarsOnRecord, BranchMembers, MembersGrid, SampleMembers],
  entities: [Member, WarrantBar],
  migrations: [createMembers],
  abilities: MemberAbilities,
  navigation: [
    {
      label: 'Members',
      path: '/members',
      section: Sections.people,
      order: 10,
      icon: 'members',
      access: [MemberAbilities.view],
    },
  ],
  conflicts: {
    members_email_address_key: { field: 'email_address', message: 'A member already has that e-mail address.' },
  },
})
export class MembersModule {}
