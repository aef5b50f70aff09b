import { Stack, Text } from '@mantine/core';
import { type Schemas, useApi } from '@chancery/api-client';
import {
  Chooser,
  count,
  DialogButton,
  Empty,
  Loaded,
  PrintButton,
  Row,
  Rows,
  Section,
  useUrlState,
} from '@chancery/ui';
import { awardTitle } from './award-title';
import { StateDialog } from './state-dialog';

type Recommendation = Schemas['RecommendationSummary'];

/** One entry for each person and award, with every reason that was given. */
function CourtList({ recommendations }: { recommendations: Recommendation[] }) {
  const keyOf = ({ award, member_id, nominee_name }: Recommendation) =>
    `${award.id} ${member_id ?? nominee_name.toLowerCase()}`;
  const entries = [...new Set(recommendations.map(keyOf))].map((key) =>
    recommendations.filter((one) => keyOf(one) === key),
  );
  return (
    <Rows>
      {entries.map((alike, index) => {
        const { id, nominee_name, award, specialty, actions } = alike[0]!;
        const given = actions.includes('change_state') && (
          <DialogButton
            label="Given"
            aria-label={`Mark ${nominee_name}’s award as given`}
            size="xs"
            className="no-print"
          >
            <StateDialog
              title={`${nominee_name}, ${award.name}`}
              change={{ ids: alike.map((one) => one.id), state: 'Given' }}
            />
          </DialogButton>
        );
        return (
          <Row key={id} title={`${index + 1}. ${nominee_name}: ${awardTitle({ award, specialty })}`} aside={given}>
            {alike.map((one) => (
              <Text inherit key={one.id}>
                {one.reason} ({one.requester_name}){one.court_notes && <b> For court: {one.court_notes}</b>}
              </Text>
            ))}
          </Row>
        );
      })}
    </Rows>
  );
}

/** What is to be given at one occasion, the lesser awards first. It serves occasions that are typed, and so have no agenda. */
export function OccasionList() {
  const [{ occasion: wanted }, set] = useUrlState<'occasion'>();
  const occasions = useApi('/awards/occasions');
  const occasion = (occasions.data?.find(({ name }) => name === wanted) ?? occasions.data?.[0])?.name;
  const list = useApi('/awards/recommendations', { query: { occasion, limit: 200 } }, { enabled: Boolean(occasion) });
  return (
    <Stack gap="lg">
      <Loaded query={occasions}>
        {(all) =>
          occasion ? (
            <>
              <Chooser
                className="no-print"
                label="Occasion"
                maw={416}
                value={occasion}
                onChange={(next) => set({ occasion: next })}
                choices={all.map((one) => ({ value: one.name, label: `${one.name} (${count(one.count, 'award')})` }))}
              />
              <Section title={occasion} actions={<PrintButton />}>
                <Loaded query={list}>{(recommendations) => <CourtList recommendations={recommendations} />}</Loaded>
              </Section>
            </>
          ) : (
            <Section>
              <Empty title="Nothing is scheduled">Move a recommendation to Scheduled, and name its occasion.</Empty>
            </Section>
          )
        }
      </Loaded>
    </Stack>
  );
}
