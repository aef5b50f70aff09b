import { Button } from '@mantine/core';
import type { Schemas } from '@chancery/api-client';
import { Row, Rows } from '@chancery/ui';

type Officer = NonNullable<Schemas['BranchDetail']['officers']>[number];

// The seneschal is the first one to ask.
const rank = ({ office }: Officer) => (/seneschal/i.test(office) ? Number(/deputy/i.test(office)) : 2);

export function OfficerContacts({ officers, most }: { officers: Officer[]; most?: number }) {
  return (
    <Rows>
      {officers
        .toSorted((a, b) => rank(a) - rank(b))
        .slice(0, most)
        .map(({ office, member, email_address }, index) => (
          <Row
            key={index}
            title={member.sca_name}
            aside={
              email_address && (
                <Button
                  component="a"
                  variant="default"
                  size="xs"
                  href={`mailto:${encodeURIComponent(email_address).replace('%40', '@')}`}
                  aria-label={`Write to the ${office}`}
                >
                  Write
                </Button>
              )
            }
          >
            {office}
            {most === undefined && email_address && (
              <div>
                {email_address.split('@')[0]}
                <wbr />@{email_address.split('@')[1]}
              </div>
            )}
          </Row>
        ))}
    </Rows>
  );
}
