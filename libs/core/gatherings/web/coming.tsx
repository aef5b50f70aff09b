import { type SlotProps, Section, TextLink, useSession } from '@chancery/ui';
import { GatheringRows, useGatherings } from './gathering-rows';

function Coming({ only, branch_id }: { only?: 'near'; branch_id?: string }) {
  const from = useSession().site.today;
  const gatherings = useGatherings({ from, limit: 4, only, branch_id, below: branch_id ? true : undefined }).data ?? [];
  const calendar = `/calendar${branch_id ? `?branch=${branch_id}` : ''}`;
  return (
    gatherings.length > 0 && (
      <Section
        title="What is coming"
        actions={
          <TextLink to={calendar} className="back-link">
            Calendar
          </TextLink>
        }
      >
        <GatheringRows gatherings={gatherings} />
      </Section>
    )
  );
}

export const ComingForMember = () => <Coming only="near" />;
export const ComingForVisitor = () => <Coming />;
export const ComingAtBranch = ({ record }: SlotProps<'branch.panels'>) => <Coming branch_id={record.id} />;
