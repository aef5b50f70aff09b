import type { Schemas } from '@chancery/api-client';
import { LinkButton, Row, TextLink } from '@chancery/ui';

export function AttentionRow({ line: { kind, title, detail, path, remedy } }: { line: Schemas['AttentionLine'] }) {
  const button = path && remedy && (
    <LinkButton to={path} size="xs" aria-label={`${remedy}: ${title}`}>
      {remedy}
    </LinkButton>
  );
  return (
    <Row
      title={path && !remedy ? <TextLink to={path}>{title}</TextLink> : title}
      urgent={kind === 'warn' && 'waiting'}
      aside={button}
    >
      {detail}
    </Row>
  );
}
