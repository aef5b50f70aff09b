import { Domain, Sections } from '@chancery/platform';
import { ArchivedRow, createKmpArchive } from './archive';
import { ArchiveRecords } from './archive-records';
import { BroughtFeature, createKmpFeatures } from './features';
import { createKmpDocuments, KmpDocument } from './files/kmp-document';
import { KmpImport } from './kmp-import';
import { KmpAbilities, KmpImportController } from './kmp-import.controller';
import { Revival } from './revival';

@Domain({
  name: 'KmpImport',
  description: 'Moves a kingdom in from KMP.',
  controllers: [KmpImportController],
  providers: [ArchiveRecords, KmpImport, Revival],
  entities: [ArchivedRow, BroughtFeature, KmpDocument],
  migrations: [createKmpArchive, createKmpFeatures, createKmpDocuments],
  abilities: KmpAbilities,
  navigation: [
    {
      label: 'Move from KMP',
      path: '/move-from-kmp',
      about: 'Bring a whole kingdom across from its backup.',
      section: Sections.administration,
      order: 95,
      icon: 'move-from-kmp',
      access: [KmpAbilities.import],
    },
  ],
})
export class KmpImportModule {}
