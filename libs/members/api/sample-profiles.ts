import { Injectable } from '@nestjs/common';
import { Contributes, SAMPLE_DATA, type SampleData, Setting, sql, type Transaction } from '@chancery/platform';
import { Member } from './member';
import { samplePersona } from './sample-members';

const FIELDS = [
  { name: 'Blazon', value: 'text|user|public', description: 'A member’s arms, in words.' },
  { name: 'EmergencyContact', value: 'text|user', description: 'Whom to call from an event.' },
];

@Injectable()
@Contributes(SAMPLE_DATA)
export class SampleProfiles implements SampleData {
  async load(tx: Transaction): Promise<void> {
    const settings = FIELDS.map((field) => ({
      ...field,
      name: `Member.AdditionalInfo.${field.name}`,
      type: 'string' as const,
      version: 0,
    }));
    await tx.insertAll(Setting, settings, false);
    const additional_info = {
      Blazon: 'Azure, a heron argent between three reeds Or.',
      EmergencyContact: 'Robin Chen, 555-0142',
    };
    await tx.update(Member, await samplePersona(tx, 'member'), { additional_info });
    await tx.update(Member, await samplePersona(tx, 'administrator'), { never_expires: true }, false);
    await tx.rows(sql`UPDATE members SET review_requested_at = ${tx.now} WHERE id IN
      (SELECT id FROM members WHERE membership_verified_at IS NULL AND account_status = 'active' ORDER BY id LIMIT 4)`);
  }
}
