import type { Schemas } from '@chancery/api-client';

declare module '@chancery/ui' {
  interface PageRecords {
    gathering: Schemas['GatheringDetail'];
  }
}

export type Gathering = Schemas['GatheringDetail'];
