import { useParams } from 'react-router-dom';
import { useApi } from '@chancery/api-client';
import { formatWhen } from '@chancery/gatherings/web';
import { Loaded, Page, PrintButton, useSession } from '@chancery/ui';
import './sheet.css';

const COLUMNS = { Name: '36%', Branch: '20%', Member: '10%', Minor: '9%', 'Responsible adult': '25%' };
/** As many as fit on one page of Letter or A4. */
const LINES = 22;

export default function BlankSheet() {
  const id = useParams().id!;
  const { time_zone } = useSession().site;
  return (
    <Loaded page query={useApi('/gatherings/{id}', { path: { id } })}>
      {(gathering) => (
        <Page
          title={`Gate sheet: ${gathering.name}`}
          about={formatWhen(gathering, time_zone)}
          words={[]}
          back={{ to: `/gatherings/${id}?tab=sign-ins`, label: 'Sign-ins' }}
          actions={<PrintButton />}
        >
          <table className="gate-sheet" data-blank>
            <thead>
              <tr>
                {Object.entries(COLUMNS).map(([name, width]) => (
                  <th key={name} scope="col" style={{ width }}>
                    {name}
                  </th>
                ))}
              </tr>
            </thead>
            <tbody>
              {Array.from({ length: LINES }, (_, line) => (
                <tr key={line}>
                  {Object.keys(COLUMNS).map((name) => (
                    <td key={name} />
                  ))}
                </tr>
              ))}
            </tbody>
          </table>
        </Page>
      )}
    </Loaded>
  );
}
