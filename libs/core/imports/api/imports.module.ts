import { Domain, Sections } from '@chancery/platform';
import { ImportBranches } from './import-branches';
import { ImportExpirations } from './import-expirations';
import { ImportMembers } from './import-members';
import { Imports } from './imports';
import { IMPORT_SOMETHING, ImportsController } from './imports.controller';
import { RememberedRecords } from './remembered-records';
import { rememberColumnsMigration, RememberedColumns } from './remembered-columns';

@Domain({
  name: 'Imports',
  description: 'Branches, members and membership expirations from spreadsheets.',
  entities: [RememberedColumns],
  migrations: [rememberColumnsMigration],
  controllers: [ImportsController],
  providers: [Imports, ImportBranches, ImportMembers, ImportExpirations, RememberedRecords],
  navigation: [
    {
      label: 'Import',
      path: '/imports',
      keywords: 'spreadsheet csv excel upload',
      section: Sections.people,
      order: 80,
      icon: 'imports',
      access: IMPORT_SOMETHING,
    },
  ],
})
export class ImportsModule {}
