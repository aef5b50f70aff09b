import { Navigate, useLocation } from 'react-router';
import { useApi } from '@chancery/api-client';
import { Loaded, Page, Tiles } from '@chancery/ui';

const ADVANCED = {
  label: 'Advanced',
  about: 'Every setting by name, your own settings, and YAML files.',
  path: '/settings/advanced',
  icon: 'settings',
};

export default function SettingsPage() {
  const { search } = useLocation();
  const query = useApi('/setting-forms');
  // A search or a view in the address is one of the grid's.
  if (search) return <Navigate to={ADVANCED.path + search} replace />;
  return (
    <Page title="Settings" about="A change holds for everyone at once.">
      <Loaded query={query}>
        {(forms) => (
          <Tiles
            label="Subjects"
            tiles={[...forms.map((form) => ({ ...form, path: `/settings/${form.key}` })), ADVANCED]}
          />
        )}
      </Loaded>
    </Page>
  );
}
