import { useMemo } from 'react';
import type { Schemas } from '@chancery/api-client';
import { kingdomDates, useSession } from '@chancery/ui';
import { type Desk, type Device, type Person, timeAt, write } from '../device/storage';
import { arrivalsOf, type Roll } from './knowledge';

export type NewRecord = Omit<Schemas['FieldRecordInput'], 'key' | 'at'> & { label: string };

/** `randomUUID` is missing on a site without HTTPS. */
const newKey = () => [...crypto.getRandomValues(new Uint32Array(4))].map((part) => part.toString(36)).join('-');

/** All that a job needs of one gathering on this device. */
export function useDesk(roll: Roll, desk: Desk, { records, entrants }: Device) {
  const me = useSession().me!;
  const dates = useMemo(() => kingdomDates(roll.pack.timezone), [roll]);
  const made = useMemo(
    () => records.filter(({ gathering, owner }) => gathering.id === desk.id && owner === me.id),
    [records, desk.id, me.id],
  );
  const arrivals = useMemo(() => arrivalsOf(roll, desk, made), [roll, desk, made]);

  return {
    roll,
    desk,
    made,
    arrivals,
    entrants,
    dates,
    me,
    now: () => timeAt(desk),
    /** The latest that is known of a member, and when that was true. */
    latest(id: string): { person: Person; at: string } | undefined {
      const packed = roll.get(id);
      return desk.fresh[packed?.id ?? id] ?? (packed && { person: packed, at: roll.pack.issued_at });
    },
    /** Stores them all or none, and returns their keys. */
    async record(all: NewRecord[]): Promise<string[]> {
      const shared = {
        owner: me.id,
        owner_name: me.sca_name,
        gathering: roll.pack.gathering,
        pack_id: desk.pack_id,
        state: 'waiting' as const,
      };
      const rows = all.map(({ label, ...record }) => ({
        ...shared,
        label,
        record: { ...record, key: newKey(), at: timeAt(desk).toISOString() },
      }));
      await write((tx) => Promise.all(rows.map((row) => tx.objectStore('records').add(row))));
      return rows.map(({ record }) => record.key);
    },
  };
}

export type Working = ReturnType<typeof useDesk>;
