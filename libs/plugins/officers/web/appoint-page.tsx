import { useApi } from '@chancery/api-client';
import { BranchChooser } from '@chancery/branches/web';
import { Empty, Loaded, Page, useSession, useUrlState } from '@chancery/ui';
import BranchSeats from './branch-seats';

/** A branch's seats, for those who come to appoint rather than by way of the branch. */
export default function AppointPage() {
  const me = useSession().me!;
  const [{ branch: id = me.branch_id }, set] = useUrlState<'branch'>();
  const branch = useApi('/branches/{id}', { path: { id: id ?? '' } }, { enabled: Boolean(id) });
  return (
    <Page title="Appoint an officer" words={['office', 'term', 'warrant']}>
      <BranchChooser label="Branch" maw={420} value={id} onChange={(next) => set({ branch: next })} />
      {id ? (
        <Loaded query={branch}>
          {(record) =>
            record.actions.includes('manage_officers') ? (
              <BranchSeats record={record} />
            ) : (
              <Empty title={`The offices of ${record.name} are not in your reach`}>Choose another branch.</Empty>
            )
          }
        </Loaded>
      ) : (
        <Empty title="Choose a branch">Its offices then appear here, filled or vacant.</Empty>
      )}
    </Page>
  );
}
