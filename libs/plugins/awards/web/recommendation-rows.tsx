import { type Schemas } from '@chancery/api-client';
import { Row, Rows, StatusBadge, TextLink } from '@chancery/ui';
export function RecommendationRows({ recommendations }: { recommendations: Schemas['RecommendationSummary'][] }) {
  return (
    <Rows>
      {recommendations.map(({ id, requester_name, state, reason, court_notes, award }) => (
        <Row
          key={id}
          title={<TextLink to={`/awards/recommendations/${id}`}>{requester_name}</TextLink>}
          aside={<StatusBadge status={state} />}
        >
          {award.name}: {reason}
          {court_notes && <b> For court: {court_notes}</b>}
        </Row>
      ))}
    </Rows>
  );
}
