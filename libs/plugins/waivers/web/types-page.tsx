import { Anchor, Button, FileInput, Text } from '@mantine/core';
import { api, fileBody, type Schemas, useApi, useCommand } from '@chancery/api-client';
import {
  CheckField,
  ChoiceField,
  ChoicesField,
  choicesOf,
  ConfirmDialog,
  count,
  DialogButton,
  editingWith,
  Empty,
  Failure,
  FieldRow,
  FormDialog,
  Loaded,
  NumberField,
  Page,
  ProseField,
  Row,
  Rows,
  Section,
  StatusBadge,
  TagsField,
  TextField,
  useCanEverywhere,
  useField,
  valuesOf,
} from '@chancery/ui';

type WaiverType = Schemas['WaiverTypeDetail'];

const ANCHORS = [
  { value: 'gathering_end_date', label: 'From the gathering’s last day' },
  { value: 'upload_date', label: 'From the day on which they are sent' },
  { value: 'permanent', label: 'Permanently' },
];

const formOf = ({
  retention_policy: { anchor, duration },
  ...type
}: Omit<WaiverType, 'id' | 'has_file' | 'form_url'>) => ({
  ...valuesOf(type, [
    'name',
    'description',
    'is_active',
    'template_url',
    'gathering_activity_ids',
    'exemption_reasons',
  ]),
  ...{ anchor, years: duration?.years ?? null, months: duration?.months ?? null, days: duration?.days ?? null },
});
type Values = ReturnType<typeof formOf>;

const policyOf = ({ anchor, years, months, days }: Values) => ({ anchor, duration: { years, months, days } });
const withoutPolicy = <V extends Partial<Values>>({ anchor: _a, years: _y, months: _m, days: _d, ...rest }: V) => rest;

const NEW_TYPE = formOf({
  ...{
    name: '',
    description: '',
    is_active: true,
    template_url: '',
    gathering_activity_ids: [],
    exemption_reasons: [],
  },
  retention_policy: { anchor: 'gathering_end_date', duration: { years: 7 } },
});

function keeping({ anchor, duration }: WaiverType['retention_policy']): string {
  const units = (['years', 'months', 'days'] as const).flatMap((unit) =>
    duration?.[unit] ? count(duration[unit], unit.slice(0, -1)) : [],
  );
  return anchor === 'permanent'
    ? 'Kept permanently'
    : `Kept ${units.join(', ')} from ${anchor === 'upload_date' ? 'sending' : 'the gathering'}`;
}

function TypeDialog({ type, activities }: { type?: WaiverType; activities: Schemas['NamedRef'][] }) {
  return (
    <FormDialog<Values, unknown>
      title={type ? `Edit ${type.name}` : 'Add a type of waiver'}
      submitLabel="Save"
      {...(type
        ? editingWith('/waivers/types/{id}', { id: type.id }, type, formOf, ({ body, ...request }, whole) =>
            api.patch('/waivers/types/{id}', {
              ...request,
              body: { ...withoutPolicy(body), retention_policy: policyOf(whole) },
            }),
          )
        : {
            initial: NEW_TYPE,
            submit: (values) =>
              api.post('/waivers/types', { body: { ...withoutPolicy(values), retention_policy: policyOf(values) } }),
          })}
    >
      {({ anchor }) => (
        <>
          <TextField name="name" label="Name" required data-autofocus />
          <ProseField name="description" label="Description" />
          <ChoicesField
            name="gathering_activity_ids"
            label="Activities that ask for it"
            choices={choicesOf(activities)}
          />
          <ChoiceField
            name="anchor"
            label="Scans are kept"
            description="A change holds for those sent from now on."
            choices={ANCHORS}
          />
          {anchor !== 'permanent' && (
            <FieldRow columns={3}>
              <NumberField name="years" label="Years" />
              <NumberField name="months" label="Months" />
              <NumberField name="days" label="Days" />
            </FieldRow>
          )}
          <TagsField
            name="exemption_reasons"
            label="Reasons for an exemption"
            description="Press Enter after each."
            splitChars={[]}
          />
          <TextField name="template_url" label="Link to the blank form" type="url" />
          <CheckField name="is_active" label="It is in use" />
        </>
      )}
    </FormDialog>
  );
}

const FormFile = () => (
  <FileInput
    label="File"
    description="A PDF, PNG or JPEG of at most 10 MB."
    accept=".pdf,.png,.jpg,.jpeg"
    {...useField<File | null>('file')}
  />
);

function BlankForm({ type: { id, name, has_file } }: { type: WaiverType }) {
  const remove = useCommand(() => api.delete('/waivers/types/{id}/form', { path: { id } }));
  return (
    <FormDialog<{ file: File | null }, unknown>
      title={`The blank form of ${name}`}
      submitLabel="Store"
      initial={{ file: null }}
      submit={({ file }) =>
        api.post('/waivers/types/{id}/form', { path: { id }, body: file ? fileBody(file) : undefined })
      }
    >
      <Text>Stewards get a stored file in place of the link.</Text>
      <FormFile />
      {has_file && (
        <Button variant="default" loading={remove.isPending} onClick={() => remove.mutate(undefined)}>
          Remove the stored file
        </Button>
      )}
      {remove.error && <Failure error={remove.error} />}
    </FormDialog>
  );
}

export default function TypesPage() {
  const activities = useApi('/gathering-activities').data ?? [];
  const keeps = useCanEverywhere('waivers.manage');
  const rowOf = (type: WaiverType) => {
    const { id, name, form_url } = type;
    const asking = activities.filter((one) => type.gathering_activity_ids.includes(one.id)).map((one) => one.name);
    const buttons = (
      <>
        <DialogButton label="Edit" size="xs" aria-label={`Edit ${name}`}>
          <TypeDialog type={type} activities={activities} />
        </DialogButton>
        <DialogButton label="Store a form" size="xs" aria-label={`Store a form for ${name}`}>
          <BlankForm type={type} />
        </DialogButton>
        <DialogButton label="Delete" size="xs" aria-label={`Delete ${name}`}>
          <ConfirmDialog
            title={`Delete ${name}?`}
            submitLabel="Delete"
            submit={() => api.delete('/waivers/types/{id}', { path: { id } })}
          >
            It can be deleted only if none has been sent.
          </ConfirmDialog>
        </DialogButton>
      </>
    );
    return (
      <Row
        key={id}
        title={
          <>
            {name} {!type.is_active && <StatusBadge status="Out of use" />}
          </>
        }
        aside={keeps && buttons}
      >
        {asking.join(', ') || 'No activity asks for it'} · {keeping(type.retention_policy)}
        {form_url && (
          <>
            {' '}
            ·{' '}
            <Anchor inherit underline="always" href={form_url} rel="noreferrer">
              Blank form
            </Anchor>
          </>
        )}
      </Row>
    );
  };
  return (
    <Page
      title="Types of waiver"
      actions={
        keeps && (
          <DialogButton label="Add a type" variant="filled">
            <TypeDialog activities={activities} />
          </DialogButton>
        )
      }
    >
      <Section>
        <Loaded query={useApi('/waivers/types')}>
          {(all) =>
            all.length ? (
              <Rows>{all.map(rowOf)}</Rows>
            ) : (
              <Empty title="There are no types yet">Until you add one, no gathering owes waivers.</Empty>
            )
          }
        </Loaded>
      </Section>
    </Page>
  );
}
