import { Suspense } from 'react';
import { SpreadsheetImport } from '@chancery/imports/web';
import { Loading, Page } from '@chancery/ui';
const ABOUT =
  'Each row needs SCA Name, Award and Date. It may have Specialty and Event, and Branch to tell two members of one name apart. A name that no member has is listed as it is. Importing a file twice adds nothing.';

export default function ImportAwardsPage() {
  return (
    <Page
      title="Import past awards"
      about="Nothing is stored until you have seen a preview."
      back={{ to: '/awards/precedence', label: 'Order of precedence' }}
    >
      <Suspense fallback={<Loading />}>
        <SpreadsheetImport kind={{ key: 'awards', about: ABOUT }} />
      </Suspense>
    </Page>
  );
}
