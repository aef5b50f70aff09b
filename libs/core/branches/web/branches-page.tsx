import { TextInput } from '@mantine/core';
import { useState } from 'react';
import { useApi } from '@chancery/api-client';
import { Grid } from '@chancery/grid-views/web';
import { DialogButton, Empty, Loaded, Page, Section, UrlTabs, useSession } from '@chancery/ui';
import { AddBranch } from './branch-dialogs';
import { BranchTree, narrowTree } from './branch-tree';

export default function BranchesPage() {
  const { me } = useSession();
  const tree = useApi('/branches/tree');
  const [search, setSearch] = useState('');
  const drawn = (
    <Loaded query={tree}>
      {({ branches }) => {
        const shown = narrowTree(branches, search);
        return (
          <Section>
            <TextInput
              type="search"
              aria-label="Find a branch"
              placeholder="Find a branch"
              maw={360}
              value={search}
              onChange={(event) => setSearch(event.currentTarget.value)}
            />
            <BranchTree branches={shown} />
            {!branches.length && (
              <Empty title="There are no branches yet">
                Add the kingdom itself first, or import a spreadsheet of them all.
              </Empty>
            )}
            {branches.length > 0 && !shown.length && <Empty title="No branch matches" />}
          </Section>
        );
      }}
    </Loaded>
  );
  return (
    <Page
      title="Branches"
      actions={
        tree.data?.actions.includes('create') && (
          <DialogButton label="Add a branch" variant="filled">
            <AddBranch />
          </DialogButton>
        )
      }
    >
      <UrlTabs
        tabs={[
          { key: 'tree', label: 'Tree', order: 1, content: drawn },
          ...(me ? [{ key: 'list', label: 'List', order: 2, content: <Grid gridKey="Branches.index.main" /> }] : []),
        ]}
      />
    </Page>
  );
}
