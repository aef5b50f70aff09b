import { Anchor, Group, Stack } from '@mantine/core';
import { useParams } from 'react-router-dom';
import { type Schemas, useApi } from '@chancery/api-client';
import { DialogButton, Facts, Loaded, Notice, RecordPage, Section, sentenceCase, Slot } from '@chancery/ui';
import { AddBranch, DeleteBranch, EditBranch, MoveBranch, SwitchBranch } from './branch-dialogs';
import { BranchLink } from './branch-picker';
import { BranchTree } from './branch-tree';

declare module '@chancery/ui' {
  interface PageRecords {
    branch: Schemas['BranchDetail'];
  }
}

type Props = { branch: Schemas['BranchDetail'] };

function Overview({ branch }: Props) {
  const may = (action: string) => branch.actions.includes(action);
  const branches = useApi('/branches/tree').data?.branches ?? [];
  const links = branch.links.map(({ url, type }, index) => (
    <Anchor key={index} href={url} rel="noreferrer" mr="sm">
      {sentenceCase(type)}
    </Anchor>
  ));
  return (
    <Stack>
      <Section title="About">
        <Facts
          facts={{
            'Part of': branch.parent && <BranchLink branch={branch.parent} />,
            Location: branch.location,
            'E-mail domain': branch.domain,
            'Has its own members': branch.can_have_members ? 'Yes' : 'No',
            Links: links.length ? links : null,
          }}
        />
        <Group gap="xs">
          {may('move') && (
            <DialogButton label="Move" size="xs">
              <MoveBranch branch={branch} />
            </DialogButton>
          )}
          {(may('deactivate') || may('reactivate')) && (
            <DialogButton label={branch.active ? 'Deactivate' : 'Reactivate'} size="xs">
              <SwitchBranch branch={branch} />
            </DialogButton>
          )}
          {may('delete') && (
            <DialogButton label="Delete" size="xs">
              <DeleteBranch branch={branch} />
            </DialogButton>
          )}
        </Group>
      </Section>
      <Slot name="branch.panels" record={branch} />
      {branch.children.length > 0 && (
        <Section title="Its branches">
          <BranchTree branches={branches} under={branch.id} />
        </Section>
      )}
    </Stack>
  );
}

function Branch({ branch }: Props) {
  return (
    <RecordPage
      kind="branch"
      record={branch}
      placesPanels
      notice={!branch.active && <Notice tone="past" title="This branch is deactivated." />}
      title={branch.name}
      about={branch.type}
      back={{ to: '/branches', label: 'Branches' }}
      actions={
        <>
          {branch.actions.includes('add_child') && (
            <DialogButton label="Add a branch under it">
              <AddBranch parentId={branch.id} />
            </DialogButton>
          )}
          {branch.actions.includes('edit') && (
            <DialogButton label="Edit">
              <EditBranch branch={branch} />
            </DialogButton>
          )}
        </>
      }
    >
      <Overview branch={branch} />
    </RecordPage>
  );
}

export default function BranchPage() {
  const branch = useApi('/branches/{id}', { path: { id: useParams().id! } });
  return (
    <Loaded page query={branch}>
      {(loaded) => <Branch branch={loaded} />}
    </Loaded>
  );
}
