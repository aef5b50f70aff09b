import type { Transaction } from '@chancery/platform';
import { GatheringActivity, GatheringType, UsualActivity } from '../gathering';

const ACTIVITIES = {
  'Armoured combat': 'Bring your authorization card. Loaner gear may be had.',
  Rapier: 'Pick-up bouts and tournaments.',
  Archery: 'Target shooting, for all ages.',
  'Youth activities': 'A parent or guardian stays on site.',
  Classes: 'Arts, crafts and history.',
  Feast: 'Bring a plate, a cup and a knife.',
  Court: 'Awards are given, and business is read.',
  'Order’s circle': 'For the members of the order.',
};

const TYPES: [name: string, color: string, activities: (keyof typeof ACTIVITIES)[]][] = [
  ['Kingdom event', '#a3221b', ['Court']],
  ['Local event', '#24507f', []],
  ['Practice', '#17603a', ['Armoured combat']],
  ['Meeting', '#7a5c1e', []],
];

/** An activity that the kingdom has already is used as it is. */
export async function addStarterTypes(tx: Transaction): Promise<void> {
  const ids = new Map<string, number>();
  for (const [name, description] of Object.entries(ACTIVITIES)) {
    const activity =
      (await tx.find(GatheringActivity, { name })) ??
      (await tx.insert(GatheringActivity, { name, description, is_circle: name === 'Order’s circle' }));
    ids.set(name, activity.id);
  }
  for (const [name, color, usual] of TYPES) {
    const { id } = await tx.insert(GatheringType, { name, color });
    await tx.insertAll(
      UsualActivity,
      usual.map((one) => ({ gathering_type_id: id, gathering_activity_id: ids.get(one) })),
      false,
    );
  }
}
