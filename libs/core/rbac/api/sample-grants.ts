import { Injectable } from '@nestjs/common';
import { samplePersona, type Persona } from '@chancery/members/api';
import { addDays, Contributes, SAMPLE_DATA, type SampleData, type Transaction } from '@chancery/platform';
import { Grant } from './grants/grant';
import { Role } from './roles/role';
import { starterRole, type StarterRoleKey } from './roles/starter-roles';

const HOLDERS: [Persona, StarterRoleKey][] = [
  ['administrator', 'administrator'],
  ['crown', 'signer'],
  ['chancellor', 'signer'],
  ['chancellor', 'clerk'],
];

@Injectable()
@Contributes(SAMPLE_DATA)
export class SampleGrants implements SampleData {
  async load(tx: Transaction): Promise<void> {
    const start_on = tx.calendar.startOf(addDays(tx.calendar.today, -400));
    for (const [persona, key] of HOLDERS) {
      const [member, role] = [await samplePersona(tx, persona), await starterRole(tx, key)];
      await tx.insert(
        Grant,
        { member_id: member.id, role_id: role.id, start_on },
        { label: `${role.name} to ${member.sca_name}` },
      );
    }
    await tx.insert(Role, {
      name: 'Under Sanction',
      description: 'Its holders may hold no warrant.',
      bars_warrants: true,
    });
  }
}
