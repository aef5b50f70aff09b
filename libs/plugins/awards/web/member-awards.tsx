import { useApi } from '@chancery/api-client';
import { formatDay, LinkButton, Row, Rows, Section, type SlotProps } from '@chancery/ui';
import { awardTitle } from './award-title';
import { ListingSwitch } from './precedence/listing-switch';

export default function MemberAwards({ record: { public_id, sca_name, actions } }: SlotProps<'member.panels'>) {
  const recommend = actions.includes('recommend') && (
    <LinkButton size="xs" to={`/awards/recommend?${new URLSearchParams({ member: public_id, name: sca_name })}`}>
      Recommend for an award
    </LinkButton>
  );
  const awards = useApi('/awards/received/{id}', { path: { id: public_id } }).data;
  const chooses = actions.includes('choose_listing');
  if (!awards || (!awards.length && !recommend && !chooses)) return null;
  return (
    <Section title={awards.length ? 'Awards received' : 'No awards on record'} actions={recommend}>
      {awards.length > 0 && (
        <Rows>
          {awards.map(({ award, specialty, given_on, occasion }, index) => (
            <Row key={index} title={awardTitle({ award, specialty })}>
              {[given_on && formatDay(given_on), occasion].filter(Boolean).join(', at ')}
            </Row>
          ))}
        </Rows>
      )}
      {chooses && <ListingSwitch id={public_id} />}
    </Section>
  );
}
