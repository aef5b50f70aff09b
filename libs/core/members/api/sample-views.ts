import { Injectable } from '@nestjs/common';
import { GridView } from '@chancery/grid-views/api';
import { Contributes, SAMPLE_DATA, type SampleData, type Transaction } from '@chancery/platform';

@Injectable()
@Contributes(SAMPLE_DATA)
export class SampleViews implements SampleData {
  async load(tx: Transaction): Promise<void> {
    const shared = { grid_key: 'Members.index.main', member_id: null };
    await tx.insertAll(
      GridView,
      [
        {
          ...shared,
          position: 1,
          name: 'Warrantable',
          config: { filters: [{ field: 'warrantable', operator: 'eq', value: true }] },
        },
        {
          ...shared,
          position: 2,
          name: 'Lapsing in 60 days',
          config: {
            filters: [{ field: 'membership_expires_on', operator: 'dateRange', value: ['today', 'today+60'] }],
            sort: [{ field: 'membership_expires_on', direction: 'asc' }],
            columns: ['sca_name', 'branch_id', 'email_address', 'membership_expires_on'],
          },
        },
      ],
      false,
    );
  }
}
