import { useQuery } from '@tanstack/react-query';
import { useNavigate } from 'react-router-dom';
import { api, type ApiError, type Schemas } from '@chancery/api-client';
import { DialogContext, LinkButton, Loaded, Page, useUrlState } from '@chancery/ui';
import { Approve, Deny } from './answer-dialogs';
import { ApprovalCard } from './approval-card';

/** Where a mailed link leads. It opens the answer that was chosen, for the approver to confirm. */
export default function RespondPage() {
  const [{ token = '', decision }, set] = useUrlState<'token' | 'decision'>();
  const navigate = useNavigate();
  const toQueue = () => void navigate('/activities/queue', { replace: true });
  const link = useQuery<Schemas['ApprovalDetail'], ApiError>({
    queryKey: ['approval link', token],
    queryFn: () => api.post('/activities/approvals/open-link', { body: { token } }),
  });
  return (
    <Page narrow title="A request for you">
      <Loaded query={link}>
        {(approval) => (
          <DialogContext value={() => set({ decision: null })}>
            <ApprovalCard approval={approval} onDone={toQueue} />
            {decision === 'approve' && approval.authorization.in_good_standing && (
              <Approve approval={approval} onDone={toQueue} />
            )}
            {decision === 'deny' && <Deny approval={approval} onDone={toQueue} />}
          </DialogContext>
        )}
      </Loaded>
      <LinkButton to="/activities/queue">Open my queue</LinkButton>
    </Page>
  );
}
