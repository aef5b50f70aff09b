import { api } from '@chancery/api-client';
import { FormDialog, ProseField, Row, Rows, Section, StatusBadge } from '@chancery/ui';
import type { Gathering } from '../gathering-record';
import { LineButtons } from './line-buttons';

const ROUTE = '/gatherings/{id}/activities/{activity_id}';

export function Activities({ gathering: { id, activities, actions } }: { gathering: Gathering }) {
  return (
    activities.length > 0 && (
      <Section title="Activities">
        <Rows>
          {activities.map(({ id: activity_id, name, description, custom_description, is_circle, not_removable }) => {
            const path = { id, activity_id };
            const buttons = actions.includes('edit') && (
              <LineButtons
                name={name}
                consequence="Its lines stay in the schedule."
                remove={!not_removable && (() => api.delete(ROUTE, { path }))}
              >
                <FormDialog
                  title={name}
                  submitLabel="Save"
                  initial={{ custom_description }}
                  submit={(body) => api.put(ROUTE, { path, body })}
                >
                  <ProseField
                    name="custom_description"
                    label="How it goes at this gathering"
                    description="Leave it empty for the usual words."
                    data-autofocus
                  />
                </FormDialog>
              </LineButtons>
            );
            return (
              <Row
                key={activity_id}
                title={
                  <>
                    {buttons}
                    {name} {is_circle && <StatusBadge status="An order’s circle" />}
                  </>
                }
              >
                {description}
              </Row>
            );
          })}
        </Rows>
      </Section>
    )
  );
}
