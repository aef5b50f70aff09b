import { IconCertificateOff, IconCircleOff, IconHistory } from '@tabler/icons-react';
import { api, type Schemas, useApi } from '@chancery/api-client';
import { BranchField } from '@chancery/branches/web';
import type { GridProps } from '@chancery/grid-views/web';
import { MemberField } from '@chancery/members/web';
import { DayField, FieldRow, FormDialog, Notice, ReasonDialog, StoryDialog } from '@chancery/ui';
import { RoleField } from './catalogue-pickers';
import { EndAllWarrants } from './end-all-warrants';

function WhatFollows({ roleId, branchId }: { roleId: number; branchId?: string | null }) {
  const permissions = useApi('/roles/{id}', { path: { id: roleId } }).data?.permissions ?? [];
  return (
    <>
      {!branchId && permissions.some(({ scoping_rule }) => scoping_rule !== 'Global') && (
        <Notice tone="waiting">
          This role has permissions that apply at a branch. Without one, they cover nothing.
        </Notice>
      )}
      {permissions.some(({ requires_warrant }) => requires_warrant) && (
        <Notice>This role needs a warrant. After granting it, put it on a warrant roster.</Notice>
      )}
    </>
  );
}

export function GrantRole({ memberId, roleId }: { memberId?: string; roleId?: number }) {
  return (
    <FormDialog
      title="Grant a role"
      submitLabel="Grant"
      initial={{ member_id: memberId, role_id: roleId } as Schemas['GrantInput']}
      submit={(body) => api.post('/member-roles', { body })}
      done={({ role, member }) => `${role.name} is granted to ${member.sca_name}.`}
    >
      {({ role_id, branch_id }) => (
        <>
          {!memberId && <MemberField name="member_id" label="Member" required />}
          {!roleId && <RoleField name="role_id" label="Role" required />}
          <BranchField name="branch_id" label="At branch" clearable />
          <FieldRow>
            <DayField name="start_on" label="First day" description="Empty for now." />
            <DayField name="expires_on" label="Last day" description="Empty for no end." />
          </FieldRow>
          {role_id && <WhatFollows roleId={role_id} branchId={branch_id} />}
        </>
      )}
    </FormDialog>
  );
}

function describeEnding({ member, role, still_granted }: Schemas['EndedGrant']): string {
  const others = still_granted.map(({ source_type, branch }) =>
    [source_type === 'Direct Grant' ? 'another grant' : source_type.split('.')[0], branch?.name]
      .filter(Boolean)
      .join(' at '),
  );
  const rest = others.length ? ` ${member.sca_name} still holds ${role.name} through: ${others.join('; ')}.` : '';
  return `The grant is ended.${rest}`;
}

const GrantStory = ({ id }: { id: string }) => (
  <StoryDialog query={useApi('/member-roles/{id}/story', { path: { id } })} />
);

export const GRANT_ACTIONS: GridProps['actions'] = {
  story: { label: 'Who decided', icon: IconHistory, dialog: ({ id }) => <GrantStory id={String(id)} /> },
  end_warrants: {
    label: 'End its warrants',
    icon: IconCertificateOff,
    dialog: ({ id }) => <EndAllWarrants subject={{ member_role_id: String(id) }} />,
  },
  end: {
    label: 'End',
    icon: IconCircleOff,
    dialog: ({ id }) => (
      <ReasonDialog
        dated
        title="End this grant"
        submitLabel="End the grant"
        done={describeEnding}
        submit={(body) => api.post('/member-roles/{id}/end', { path: { id: String(id) }, body })}
      >
        The member loses the role, and its warrants end with it.
      </ReasonDialog>
    ),
  },
};
