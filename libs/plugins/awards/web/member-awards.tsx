import { useApi } from '@chancery/api-client';
import { Empty, formatDay, LinkButton, Loaded, Row, Rows, Section, type SlotProps } from '@chancery/ui';

export default function MemberAwards({ record: { public_id, sca_name, actions } }: SlotProps<'member.tabs'>) {
  const recommend = actions.includes('recommend') && (
    <LinkButton size="xs" to={`/awards/recommend?${new URLSearchParams({ member: public_id, name: sca_name })}`}>
      Recommend for an award
    </LinkButton>
  );
  return (
    <Section title="Awards received" actions={recommend}>
      <Loaded query={useApi('/awards/received/{id}', { path: { id: public_id } })}>
        {(awards) =>
          awards.length ? (
            <Rows>
              {awards.map(({ award, specialty, given_on, occasion }, index) => (
                <Row key={index} title={specialty ? `${award.name} (${specialty})` : award.name}>
                  {[given_on && formatDay(given_on), occasion].filter(Boolean).join(', at ')}
                </Row>
              ))}
            </Rows>
          ) : (
            <Empty title="None on record" />
          )
        }
      </Loaded>
    </Section>
  );
}
