import { Text } from '@mantine/core';
import { type ReactNode } from 'react';
import { useNavigate } from 'react-router-dom';
import { api, type Schemas, useApi } from '@chancery/api-client';
import { BranchField } from '@chancery/branches/web';
import {
  CheckField,
  ChoiceField,
  ChoicesField,
  choicesOf,
  DayField,
  DialogButton,
  editingWith,
  FieldRow,
  FormDialog,
  Notice,
  NumberField,
  ProseField,
  TextField,
  TextLink,
  useCan,
  useSession,
  valuesOf,
} from '@chancery/ui';
import { ClockField, endOn } from './clock-field';
import type { Gathering } from './gathering-record';

export const REPEATS = [
  { value: 'week', label: 'Every week' },
  { value: 'fortnight', label: 'Every other week' },
  { value: 'month', label: 'Every month, on that weekday' },
];

const EDITED = [
  ...([
    'name',
    'branch_id',
    'gathering_type_id',
    'start_date',
    'timezone',
    'location',
    'latitude',
    'longitude',
    'description',
  ] as const),
  ...(['activity_ids', 'website_url', 'preregister_url', 'preregister_closes_on', 'public_page_enabled'] as const),
];

export const hasLaterDates = ({ id, series }: Gathering): boolean => series.length > 0 && series.at(-1)!.id !== id;

export const LaterField = ({ gathering }: { gathering: Gathering }) =>
  hasLaterDates(gathering) && <CheckField name="later" label="And all its later dates" />;

function Fields({ zone, movable, children }: { zone: string; movable: boolean; children?: ReactNode }) {
  const types = useApi('/gathering-types').data;
  const activities = useApi('/gathering-activities').data;
  const manages = useCan('gatherings.manage');
  const degrees = { allowDecimal: true, allowNegative: true };
  return (
    <>
      {types?.length === 0 && (
        <Notice tone="waiting" title="The kingdom has no types of gathering yet">
          {manages ? (
            <TextLink to="/gathering-types">Add them first.</TextLink>
          ) : (
            'Ask whoever keeps the calendar to add them.'
          )}
        </Notice>
      )}
      <TextField name="name" label="Name" required data-autofocus />
      <FieldRow>
        <BranchField
          name="branch_id"
          label="Hosted by"
          required
          disabled={!movable}
          description={movable ? undefined : 'An officer of the branch changes this.'}
        />
        <ChoiceField name="gathering_type_id" label="Type" required choices={choicesOf(types)} />
        <ClockField name="start_date" label="Starts" description="Without a time, it takes whole days." required />
        <ClockField name="end_date" label="Ends" description="The day can stay empty if it is the same." />
        {children}
      </FieldRow>
      <TextField name="location" label="Place" description="An address that a map can find." />
      <ChoicesField
        name="activity_ids"
        label="Activities"
        description="Its type may add some."
        choices={choicesOf(activities)}
      />
      <ProseField
        name="description"
        label="Description"
        description="You can write **bold**, and start a list’s lines with a dash."
        minRows={4}
      />
      <FieldRow>
        <TextField name="website_url" label="Website" type="url" />
        <ChoiceField
          name="timezone"
          label="Time zone"
          choices={[...new Set([...Intl.supportedValuesOf('timeZone'), zone])]}
        />
        <TextField name="preregister_url" label="Pre-registration link" type="url" />
        <DayField name="preregister_closes_on" label="Last day to pre-register" />
        <NumberField name="latitude" label="Latitude" description="For a site that has no address." {...degrees} />
        <NumberField name="longitude" label="Longitude" description="West is negative." {...degrees} />
      </FieldRow>
      <CheckField
        name="public_page_enabled"
        label="It has a public page"
        description="Anyone with the link sees its description, schedule and stewards."
      />
    </>
  );
}

type NewGathering = Omit<Schemas['GatheringInput'], 'repeat'> & Partial<Schemas['GatheringRepeat']>;

function AddGathering({ day = '' }: { day?: string }) {
  const navigate = useNavigate();
  const { site, me } = useSession();
  const initial = {
    name: '',
    branch_id: me?.branch?.id ?? '',
    gathering_type_id: '',
    start_date: day,
    timezone: site.time_zone,
    activity_ids: [],
    public_page_enabled: true,
  };
  return (
    <FormDialog<NewGathering, Gathering>
      wide
      title="Add a gathering"
      submitLabel="Add gathering"
      initial={initial}
      submit={({ every, until = '', ...values }) =>
        api.post('/gatherings', {
          body: {
            ...values,
            end_date: endOn(values.start_date, values.end_date),
            repeat: every ? { every, until } : undefined,
          },
        })
      }
      onDone={({ id }) => void navigate(`/gatherings/${id}`)}
    >
      {({ every }) => (
        <Fields zone={site.time_zone} movable>
          <ChoiceField name="every" label="Repeats" placeholder="Never" clearable choices={REPEATS} />
          {every && <DayField name="until" label="Until" required />}
        </Fields>
      )}
    </FormDialog>
  );
}

export const AddGatheringButton = ({ day }: { day?: string }) =>
  useCan('gatherings.edit') && (
    <DialogButton label="Add a gathering" variant="filled" task="add">
      <AddGathering day={day} />
    </DialogButton>
  );

export function EditGathering({ gathering }: { gathering: Gathering }) {
  const editing = editingWith(
    '/gatherings/{id}',
    { id: gathering.id },
    gathering,
    (record) => ({
      ...valuesOf(record, EDITED),
      end_date: record.end_date === record.start_date ? '' : record.end_date,
      later: false,
    }),
    ({ body: { later, ...body }, ...request }, { start_date, end_date }) => {
      const dates = ('start_date' in body || 'end_date' in body) && {
        start_date,
        end_date: endOn(start_date, end_date),
      };
      return api.patch('/gatherings/{id}', { ...request, query: { later }, body: { ...body, ...dates } });
    },
  );
  return (
    <FormDialog wide title={`Edit ${gathering.name}`} submitLabel="Save" {...editing}>
      <Text c="dimmed">A new time or place is mailed to those who are coming.</Text>

      <Fields zone={gathering.timezone} movable={gathering.actions.includes('move')} />
      <LaterField gathering={gathering} />
    </FormDialog>
  );
}
