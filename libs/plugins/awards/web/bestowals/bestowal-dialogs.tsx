import { api, type Schemas } from '@chancery/api-client';
import { MemberField } from '@chancery/members/web';
import {
  type Choice,
  ChoiceField,
  DayField,
  editing,
  editingWith,
  FieldRow,
  FormDialog,
  NumberField,
  ProseField,
  TextField,
  valuesOf,
} from '@chancery/ui';
import { AwardFields } from '../award-fields';
import { VenueFields } from './venue-fields';
export type Bestowal = Schemas['BestowalDetail'];

const WordsField = () => <ProseField name="herald_notes" label="To be read out" description="The herald sees this." />;

const CrownNotesField = () => (
  <ProseField name="crown_notes" label="Crown’s notes" description="Only for those who decide this award." />
);

/** With `at`, it starts at that gathering and court. */
export function AddBestowal({ at }: { at?: Pick<Bestowal, 'gathering_id' | 'court_id' | 'occasion' | 'court_name'> }) {
  const { gathering_id = null, court_id = null } = at ?? {};
  return (
    <FormDialog<Schemas['BestowalInput'], Bestowal>
      title="Add an award"
      submitLabel="Add"
      initial={{
        award_id: '',
        member_id: null,
        recipient_name: '',
        specialty: null,
        gathering_id,
        court_id,
        occasion: '',
        given_on: '',
      }}
      submit={(body) => api.post('/awards/bestowals', { body })}
      done={({ recipient_name, status }) =>
        `The award to ${recipient_name} is ${status === 'given' ? 'recorded' : 'planned'}.`
      }
    >
      {({ award_id, member_id }) => (
        <>
          <MemberField name="member_id" label="Recipient" clearable />
          {!member_id && (
            <TextField name="recipient_name" label="Or a name" description="For someone who has no record here." />
          )}
          <AwardFields />
          <VenueFields award_id={award_id} member_id={member_id ? String(member_id) : null} current={at} />
          {!at && <DayField name="given_on" label="Given on" description="Only if it has been given already." />}
          <WordsField />
          <CrownNotesField />
        </>
      )}
    </FormDialog>
  );
}

export function ScheduleBestowal({ bestowal }: { bestowal: Bestowal }) {
  const { id, award_id, member_id, recipient_name } = bestowal;
  return (
    <FormDialog
      title={`Schedule ${recipient_name}’s award`}
      submitLabel="Save"
      {...editingWith(
        '/awards/bestowals/{id}',
        { id },
        bestowal,
        (record) => ({
          ...valuesOf(record, ['gathering_id', 'court_id']),
          occasion: record.gathering_id ? '' : (record.occasion ?? ''),
        }),
        (request, body) => api.patch('/awards/bestowals/{id}', { ...request, body }),
      )}
    >
      <VenueFields award_id={award_id} member_id={member_id} current={bestowal} />
    </FormDialog>
  );
}

/** A herald has the words, the time and, in an agenda, the choice of its `courts`. */
export function EditBestowal({ bestowal, courts }: { bestowal: Bestowal; courts?: Choice<string>[] }) {
  const { id, actions, status, member_id } = bestowal;
  const decides = actions.includes('edit');
  return (
    <FormDialog
      title={`${bestowal.recipient_name}: ${bestowal.award.name}`}
      submitLabel="Save"
      {...editing('/awards/bestowals/{id}', { id }, bestowal, (record) =>
        valuesOf(record, ['member_id', 'court_id', 'minutes', 'given_on', 'herald_notes', 'crown_notes']),
      )}
    >
      {decides && !member_id && (
        <MemberField name="member_id" label="Member" description="Link the typed name to a record." />
      )}
      <WordsField />
      {decides && <CrownNotesField />}
      <FieldRow>
        {courts && <ChoiceField name="court_id" label="Court" placeholder="Roaming court" clearable choices={courts} />}
        {status === 'open' && <NumberField name="minutes" label="Minutes in court" />}
        {decides && !courts && <DayField name="given_on" label="Given on" />}
      </FieldRow>
    </FormDialog>
  );
}
