import { useApi } from '@chancery/api-client';
import { formatDay, Row, Rows, Section, type SlotProps } from '@chancery/ui';
import { awardTitle } from '../award-title';
export default function ProfileAwards({ record: { public_id } }: SlotProps<'profile.panels'>) {
  const awards = useApi('/awards/precedence/{id}', { path: { id: public_id } }).data;
  if (!awards?.length) return null;
  return (
    <Section title="Awards">
      <Rows>
        {awards.map((award, index) => (
          <Row key={index} title={awardTitle({ award, specialty: award.specialty })}>
            {award.given_on && formatDay(award.given_on)}
          </Row>
        ))}
      </Rows>
    </Section>
  );
}
