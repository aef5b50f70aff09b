import { Anchor } from '@mantine/core';
import { Row, Rows, Section, type SlotProps } from '@chancery/ui';

export default function BranchOfficers({ record: { officers = [] } }: SlotProps<'branch.panels'>) {
  if (!officers.length) return null;
  return (
    <Section title="Officers">
      <Rows>
        {officers.map(({ office, member, email_address }, index) => (
          <Row
            key={index}
            title={member.sca_name}
            aside={
              email_address && (
                <Anchor size="sm" href={`mailto:${email_address}`} style={{ overflowWrap: 'anywhere' }}>
                  {email_address}
                </Anchor>
              )
            }
          >
            {office}
          </Row>
        ))}
      </Rows>
    </Section>
  );
}
