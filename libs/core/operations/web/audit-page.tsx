import { Grid, type GridProps } from '@chancery/grid-views/web';
import { Page, sentenceCase } from '@chancery/ui';

const CELLS: GridProps['cells'] = {
  action: ({ action }) => sentenceCase(String(action)),
  entity_type: ({ entity_type }) => sentenceCase(String(entity_type)),
};

export default function AuditPage() {
  return (
    <Page title="Audit log" about="Who changed what, and when. Nobody can alter or remove an entry.">
      <Grid gridKey="AuditLog.index.main" cells={CELLS} />
    </Page>
  );
}
