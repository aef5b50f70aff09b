import { Injectable } from '@nestjs/common';
import { addDays, Contributes, SAMPLE_DATA, type SampleData, Setting, sql, type Transaction } from '@chancery/platform';
import { replaceCard } from './lifecycle/membership-card';
import { Member } from './member';
import { sampleCard } from './sample-card';
import { samplePersona } from './sample-members';

const FIELDS = [
  { name: 'Blazon', value: 'text|user|public', description: 'A member’s arms, in words.' },
  { name: 'EmergencyContact', value: 'text|user', description: 'Whom to call from an event.' },
  { name: 'Armoury', value: 'json|user', description: 'Kit, and when each piece was inspected.' },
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
      Armoury: { helm: { inspected: 2026 }, weapons: ['sword', 'spear'] },
      EmergencyContact: 'Robin Chen, 555-0142',
    };
    await tx.update(Member, await samplePersona(tx, 'member'), { additional_info });
    await tx.update(Member, await samplePersona(tx, 'administrator'), { never_expires: true }, false);
    const [sender] = await tx.rows<Member>(sql`UPDATE members SET review_requested_at = ${tx.now} WHERE id IN
      (SELECT id FROM members WHERE membership_verified_at IS NULL AND account_status = 'active' ORDER BY id LIMIT 4) RETURNING id, membership_number`);
    const card = sampleCard([
      'Sample membership card',
      `Member number ${sender!.membership_number ?? 219_999}`,
      `Expires ${addDays(tx.calendar.today, 365)}`,
    ]);
    await replaceCard(tx, sender!.id, { name: 'card', media_type: 'application/pdf', bytes: card });
  }
}
