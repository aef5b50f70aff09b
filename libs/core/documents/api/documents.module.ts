import { Domain } from '@chancery/platform';
import { createDocuments, DocumentChunk, StoredDocument } from './document';

/** It has no routes: a document is read only through its owner's route and rule. */
@Domain({
  name: 'Documents',
  description: 'The files that other records own.',
  entities: [StoredDocument, DocumentChunk],
  migrations: [createDocuments],
})
export class DocumentsModule {}
