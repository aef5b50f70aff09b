import { Group, Stack } from '@mantine/core';
import { Grid } from '@chancery/grid-views/web';
import { DialogButton, LinkButton, type SlotProps } from '@chancery/ui';
import { GRANT_ACTIONS, GrantRole } from './grant-dialogs';

export default function MemberRoles({ record: { public_id, actions } }: SlotProps<'member.tabs'>) {
  return (
    <Stack>
      <Group gap="xs">
        {actions.includes('grant_role') && (
          <DialogButton label="Grant a role" variant="filled">
            <GrantRole memberId={public_id} />
          </DialogButton>
        )}
        {actions.includes('check_access') && <LinkButton to={`/access?member=${public_id}`}>Check access</LinkButton>}
      </Group>
      <Grid
        gridKey="MemberRoles.member.main"
        name="roles"
        locked={{ member_id: public_id }}
        actions={GRANT_ACTIONS}
        empty="No roles."
      />
    </Stack>
  );
}
