import { Injectable } from '@nestjs/common';
import { type Actor, Contributes, type Finder, FINDERS, type Found, type Search } from '@chancery/platform';
import { MemberAbilities } from './member';
import { PublicMembers } from './profile/public-members';
import { ReadMembers } from './read-members';

/** The records in the reader's reach, and failing those the public profiles. */
@Injectable()
@Contributes(FINDERS)
export class MemberFinder implements Finder {
  readonly label = 'Members';
  readonly order = 20;

  constructor(
    private readonly members: ReadMembers,
    private readonly publicMembers: PublicMembers,
  ) {}

  async find(actor: Actor, { text: search, most: limit, network }: Search): Promise<Found[]> {
    const inReach = actor.can(MemberAbilities.view) ? (await this.members.list(actor, { search, limit })).rows : [];
    const found = inReach.length ? inReach : await this.publicMembers.lookUp(actor, network, search);
    return found.map(({ public_id, sca_name, branch }) => ({
      label: sca_name,
      about: branch?.name,
      path: `/${inReach.length ? 'members' : 'people'}/${public_id}`,
      icon: 'me',
    }));
  }
}
