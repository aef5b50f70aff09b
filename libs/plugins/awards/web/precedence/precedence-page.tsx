import { Group } from '@mantine/core';
import { useApi } from '@chancery/api-client';
import {
  Empty,
  formatDay,
  LinkButton,
  Page,
  PagedRows,
  Row,
  Section,
  TextLink,
  useCan,
  usePage,
  useUrlState,
} from '@chancery/ui';
import { awardTitle } from '../award-title';
import '../court/court.css';
import { Filter, SearchBox } from '../search-box';

export default function PrecedencePage() {
  const [{ search, award_id }] = useUrlState<'search' | 'award_id'>();
  const order = useApi('/awards/precedence', { query: { search, award_id, ...usePage() } }, { keepPrevious: true });
  const awards = useApi('/awards/awards', { query: { limit: 1000 } }).data;
  const empty =
    search || award_id ? (
      <Empty title="Nobody matches">Try a part of the name.</Empty>
    ) : (
      <Empty title="No award is on record yet" />
    );
  return (
    <Page
      title="Order of precedence"
      about="By the highest level held, and then by who reached it first. Minors, and those who ask, are left out."
      actions={useCan('awards.decide') && <LinkButton to="/awards/import">Import past awards</LinkButton>}
    >
      <Group gap="xs" className="no-print">
        <SearchBox label="Search by name" />
        <Filter name="award_id" label="Any award" records={awards} />
      </Group>
      <Section>
        <PagedRows query={order} empty={empty}>
          {({ rank, sca_name, member_id, awards }) => (
            <Row
              key={rank}
              lead={<span className="precedence-rank">{rank}</span>}
              title={member_id ? <TextLink to={`/people/${member_id}`}>{sca_name}</TextLink> : sca_name}
            >
              {awards.map((award, index) => (
                <div key={index}>
                  {awardTitle({ award, specialty: award.specialty })}
                  {award.given_on && `, ${formatDay(award.given_on)}`}
                </div>
              ))}
            </Row>
          )}
        </PagedRows>
      </Section>
    </Page>
  );
}
