import { useComputedColorScheme, useMantineColorScheme } from '@mantine/core';
import { IconHelp, IconLogin2, IconLogout, IconMoon, IconSun } from '@tabler/icons-react';
import { Link } from 'react-router-dom';
import { api } from '@chancery/api-client';
import { forgetKept, useSession } from '@chancery/ui';

const ICON = { size: 20, stroke: 1.6, 'aria-hidden': true };

// A fresh page leaves nothing of this member in memory for the next one.
function signOut() {
  forgetKept('own.');
  void api.post('/auth/logout').finally(() => location.assign('/sign-in'));
}

export function MenuFoot({ onChoose }: { onChoose(): void }) {
  const { me } = useSession();
  const { toggleColorScheme } = useMantineColorScheme();
  const dark = useComputedColorScheme() === 'dark';
  return (
    <div className="menu-foot">
      <Link to="/help" className="place" onClick={onChoose}>
        <IconHelp {...ICON} /> Help
      </Link>
      <button type="button" className="place" onClick={toggleColorScheme}>
        {dark ? <IconSun {...ICON} /> : <IconMoon {...ICON} />} Use the {dark ? 'light' : 'dark'} theme
      </button>
      {me ? (
        <button type="button" className="place" onClick={signOut}>
          <IconLogout {...ICON} />
          <span>
            Sign out <small>{me.sca_name}</small>
          </span>
        </button>
      ) : (
        <Link to="/sign-in" className="place" onClick={onChoose}>
          <IconLogin2 {...ICON} /> Sign in
        </Link>
      )}
    </div>
  );
}
