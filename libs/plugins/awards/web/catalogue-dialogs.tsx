import { api, type Schemas, useApi, useCommand } from '@chancery/api-client';
import { BranchField } from '@chancery/branches/web';
import {
  ChoiceField,
  ChoicesField,
  choicesOf,
  Dialog,
  editing,
  FieldRow,
  FormDialog,
  Loaded,
  type Place,
  ProseField,
  SortableList,
  TagsField,
  TextField,
  valuesOf,
} from '@chancery/ui';

export function DomainDialog({ id, name = '' }: { id?: string; name?: string }) {
  return (
    <FormDialog<Schemas['AwardDomainInput'], unknown>
      title={id ? `Rename ${name}` : 'Add a domain'}
      submitLabel="Save"
      {...(id
        ? editing('/awards/domains/{id}', { id }, { name }, (domain) => ({ name: domain.name }))
        : { initial: { name }, submit: (body) => api.post('/awards/domains', { body }) })}
    >
      <TextField
        name="name"
        label="Name"
        description="A field of endeavour, such as Service."
        required
        data-autofocus
      />
    </FormDialog>
  );
}

export function LevelDialog({ level }: { level?: Schemas['AwardLevelDetail'] }) {
  return (
    <FormDialog<Schemas['AwardLevelInput'], unknown>
      title={level ? `Edit ${level.name}` : 'Add a level'}
      submitLabel="Save"
      {...(level
        ? editing('/awards/levels/{id}', { id: level.id }, level, (record) =>
            valuesOf(record, ['name', 'permission_ids']),
          )
        : { initial: { name: '', permission_ids: [] }, submit: (body) => api.post('/awards/levels', { body }) })}
    >
      <TextField name="name" label="Name" required data-autofocus />
      <ChoicesField
        name="permission_ids"
        label="Only for holders of"
        description="Leave it empty, and anyone who reads the branch’s recommendations reads these too."
        choices={choicesOf(useApi('/access/catalogue').data?.permissions)}
      />
    </FormDialog>
  );
}

export function OrderLevels() {
  const move = useCommand(({ id, body }: { id: string; body: Place }) =>
    api.post('/awards/levels/{id}/move', { path: { id }, body }),
  );
  return (
    <Dialog title="Order of levels, the lowest first">
      <Loaded query={useApi('/awards/levels')}>
        {(levels) => (
          <SortableList
            items={levels}
            nameOf={({ name }) => name}
            onMove={({ id }, body) => move.mutateAsync({ id, body })}
          >
            {({ name }) => name}
          </SortableList>
        )}
      </Loaded>
    </Dialog>
  );
}

export function AwardDialog({ award }: { award?: Schemas['AwardDetail'] }) {
  const edited = [
    'name',
    'abbreviation',
    'domain_id',
    'level_id',
    'branch_id',
    'specialties',
    'description',
    'insignia',
    'todos',
    'gathering_activity_ids',
  ] as const;
  return (
    <FormDialog<Schemas['AwardInput'], unknown>
      wide
      title={award ? `Edit ${award.name}` : 'Add an award'}
      submitLabel="Save"
      {...(award
        ? editing('/awards/awards/{id}', { id: award.id }, award, (record) => valuesOf(record, edited))
        : {
            initial: {
              name: '',
              domain_id: '',
              level_id: '',
              branch_id: '',
              specialties: [],
              todos: ['Scroll', 'Insignia'],
              gathering_activity_ids: [],
            },
            submit: (body) => api.post('/awards/awards', { body }),
          })}
    >
      <FieldRow>
        <TextField name="name" label="Name" required data-autofocus />
        <TextField name="abbreviation" label="Short name" />
      </FieldRow>
      <FieldRow columns={3}>
        <ChoiceField
          name="domain_id"
          label="Domain"
          required
          choices={choicesOf(useApi('/awards/domains').data)}
          nothingFoundMessage="Add a domain first"
        />
        <ChoiceField
          name="level_id"
          label="Level"
          required
          choices={choicesOf(useApi('/awards/levels').data)}
          nothingFoundMessage="Add a level first"
        />
        <BranchField name="branch_id" label="Given by" required />
      </FieldRow>
      <TagsField name="specialties" label="Specialties" description="Press Enter after each." />
      <ProseField name="description" label="What it is given for" description="Shown on the recommendation form." />
      <ProseField name="insignia" label="Insignia" />
      <FieldRow>
        <TagsField name="todos" label="To-dos before court" description="Each new bestowal gets these." />
        <ChoicesField
          name="gathering_activity_ids"
          label="Given only at"
          description="Leave it empty for any gathering."
          choices={choicesOf(useApi('/gathering-activities').data)}
        />
      </FieldRow>
    </FormDialog>
  );
}
