import { useApi } from '@chancery/api-client';
import type { Gathering } from '@chancery/gatherings/web';
import { Loaded } from '@chancery/ui';
import { AgendaView } from './agenda-view';

export default function GatheringCourt({ record: { id } }: { record: Gathering }) {
  return (
    <Loaded query={useApi('/awards/courts/{id}', { path: { id } })}>
      {(agenda) => <AgendaView agenda={agenda} />}
    </Loaded>
  );
}
