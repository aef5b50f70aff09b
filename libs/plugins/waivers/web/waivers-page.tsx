import { useParams } from 'react-router-dom';
import { useApi } from '@chancery/api-client';
import { LinkButton, Loaded, Page } from '@chancery/ui';
import { WaiversOf } from './gathering-waivers';
import { whenAndWhere } from './standing-rows';

/** The secretary's way to one gathering's waivers, which also works when the gathering has been deleted. */
export default function WaiversPage() {
  return (
    <Loaded page query={useApi('/waivers/gatherings/{id}', { path: { id: useParams().id! } })}>
      {(waivers) => (
        <Page
          title={`Waivers of ${waivers.name}`}
          about={whenAndWhere(waivers)}
          words={[]}
          back={{ to: '/waivers', label: 'Waivers' }}
          actions={!waivers.deleted && <LinkButton to={`/gatherings/${waivers.id}`}>Open the gathering</LinkButton>}
        >
          <WaiversOf key={waivers.id} waivers={waivers} />
        </Page>
      )}
    </Loaded>
  );
}
