import { Injectable } from '@nestjs/common';
import {
  type Actor,
  allowed,
  Contributes,
  type DetailExtension,
  DETAILS,
  type DetailSubject,
} from '@chancery/platform';
import { MemberAbilities } from './member';

@Injectable()
@Contributes(DETAILS)
export class BranchMembers implements DetailExtension {
  readonly subject = 'branch';

  extend(actor: Actor, branch: DetailSubject) {
    return { actions: allowed({ view_members: actor.can(MemberAbilities.view, branch.id) }) };
  }
}
