import { type Schemas, useApi } from '@chancery/api-client';
import { Empty, Loaded, Page, Row, Rows, Section, Slot, TextLink, useSession } from '@chancery/ui';

type Line = Schemas['AttentionLine'];

function Lines({ title, lines }: { title: string; lines: Line[] }) {
  if (!lines.length) return null;
  return (
    <Section title={title}>
      <Rows>
        {lines.map((line, index) => (
          <Row key={index} title={line.path ? <TextLink to={line.path}>{line.title}</TextLink> : line.title}>
            {line.detail}
          </Row>
        ))}
      </Rows>
    </Section>
  );
}

export default function HomePage() {
  const me = useSession().me!;
  return (
    <Page title={`Greetings, ${me.sca_name}`}>
      <Loaded query={useApi('/home')}>
        {(lines) => {
          const of = (kind: Line['kind']) => lines.filter((line) => line.kind === kind);
          return (
            <>
              {of('hold').length === lines.length && (
                <Section>
                  <Empty title="Nothing needs you today">
                    Approvals that wait for you, and anything about to lapse, appear here.
                  </Empty>
                </Section>
              )}
              <Lines title="Waiting for you" lines={of('act')} />
              <Lines title="Needs attention" lines={of('warn')} />
              <Lines title="What you hold" lines={of('hold')} />
            </>
          );
        }}
      </Loaded>
      <Slot name="home.panels" record={me} />
    </Page>
  );
}
