import { Injectable } from '@nestjs/common';
import { MemberAbilities } from '@chancery/members/api';
import {
  Contributes,
  hashToken,
  newToken,
  SAMPLE_DATA,
  type SampleData,
  sql,
  type Transaction,
} from '@chancery/platform';
import { Permission, Role } from '@chancery/rbac/api';
import { newClientId, Principal, ServiceGrant, ServiceToken } from './principal';

@Injectable()
@Contributes(SAMPLE_DATA)
export class SamplePrincipals implements SampleData {
  async load(tx: Transaction): Promise<void> {
    const permission = await tx.insert(Permission, {
      name: 'Read the Member List',
      abilities: [MemberAbilities.view.name],
      scoping_rule: 'Global',
    });
    const role = await tx.insert(Role, {
      name: 'Website Reader',
      description: 'For programs that list members by SCA name.',
    });
    await tx.rows(sql`INSERT INTO role_permissions VALUES (${role.id}, ${permission.id})`);
    const { id: service_principal_id } = await tx.insert(Principal, {
      name: 'Kingdom website',
      description: 'Fills the pages of the kingdom’s own site.',
      client_id: newClientId(),
    });
    await tx.insert(ServiceGrant, { service_principal_id, role_id: role.id, start_on: tx.now });
    // Nobody ever sees this token. To try the API, issue another.
    await tx.insert(ServiceToken, { service_principal_id, name: 'Web server', token_hash: hashToken(newToken()) });
  }
}
