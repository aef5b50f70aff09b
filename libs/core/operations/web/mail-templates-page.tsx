import { useApi } from '@chancery/api-client';
import { Loaded, Page, Row, Rows, Section, sentenceCase, StatusBadge, TextLink } from '@chancery/ui';

/** `warrants.approved` reads "Warrants: approved". */
export const titleOf = (key: string) => sentenceCase(key.replace('.', ': ').replaceAll('-', ' '));

export default function MailTemplatesPage() {
  const query = useApi('/mail-templates');
  return (
    <Page title="Mail templates" about="Put any mail that Chancery sends in the kingdom’s own words.">
      <Loaded query={query}>
        {(templates) => (
          <Section>
            <Rows>
              {templates.map(({ key, description, edited }) => (
                <Row
                  key={key}
                  title={<TextLink to={`/mail-templates/${key}`}>{titleOf(key)}</TextLink>}
                  aside={edited && <StatusBadge status="edited" tone="good" />}
                >
                  {description}
                </Row>
              ))}
            </Rows>
          </Section>
        )}
      </Loaded>
    </Page>
  );
}
