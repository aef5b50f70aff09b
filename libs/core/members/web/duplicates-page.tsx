import { useApi } from '@chancery/api-client';
import { Empty, LinkButton, Page, PagedRows, Row, Section, usePage, useUrlState } from '@chancery/ui';
import { MemberLink } from './member-picker';
import { Merge } from './merge';

function Pairs() {
  const query = useApi('/member-duplicates', { query: usePage() });
  const none = <Empty title="No two records look alike">You can still merge any two, from a member’s page.</Empty>;
  return (
    <Page title="Duplicates" about="Records that may be one person. Nothing changes until you have compared them.">
      <Section>
        <PagedRows query={query} empty={none}>
          {({ older, newer, shared }) => (
            <Row
              key={`${older.id} ${newer.id}`}
              title={
                <>
                  <MemberLink member={older} /> and <MemberLink member={newer} />
                </>
              }
              aside={
                <LinkButton
                  size="xs"
                  to={`?keep=${older.public_id}&duplicate=${newer.public_id}`}
                  aria-label={`Compare ${older.sca_name} and ${newer.sca_name}`}
                >
                  Compare
                </LinkButton>
              }
            >
              The same {shared.join('; ')}.
            </Row>
          )}
        </PagedRows>
      </Section>
    </Page>
  );
}

export default function DuplicatesPage() {
  const [{ keep }] = useUrlState<'keep'>();
  return keep ? <Merge /> : <Pairs />;
}
