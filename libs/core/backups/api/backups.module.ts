import { Domain } from '@chancery/platform';
import { DailyBackup, KEEP_DAILY } from './automatic-backups';

@Domain({
  name: 'Backups',
  description: 'Snapshots of the whole kingdom.',
  providers: [DailyBackup],
  settings: [KEEP_DAILY],
})
export class BackupsModule {}
