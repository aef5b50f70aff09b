import { Input, Text } from '@mantine/core';
import type { Schemas } from '@chancery/api-client';
import { CheckField, ChoiceField, NumberField, PasswordField, ProseField, TextField } from '@chancery/ui';
import { GroupsEditor, ListEditor } from './list-editors';

function inWords(value: unknown): string {
  if (typeof value === 'boolean') return value ? 'Yes' : 'No';
  return value && typeof value === 'object' ? Object.values(value).map(inWords).join(', ') : String(value ?? '') || '—';
}

export function SettingField({ field }: { field: Schemas['SettingField'] }) {
  const { name, label, description, type, editor, secret, locked, value } = field;
  const shared = { name, label, description };
  if (locked)
    return (
      <Input.Wrapper label={label} labelElement="div" description={`${description} ${locked}`}>
        <Text>{inWords(value)}</Text>
      </Input.Wrapper>
    );
  if (secret) return <PasswordField {...shared} placeholder="Unchanged" autoComplete="off" />;
  if (editor === 'list') return <ListEditor {...shared} />;
  if (editor === 'groups') return <GroupsEditor {...shared} />;
  if (editor === 'colour') return <TextField {...shared} type="color" styles={{ wrapper: { width: 120 } }} />;
  if (editor === 'zone')
    return <ChoiceField {...shared} choices={[...new Set([...Intl.supportedValuesOf('timeZone'), String(value)])]} />;
  if (type === 'boolean') return <CheckField {...shared} />;
  if (type === 'integer') return <NumberField {...shared} allowNegative styles={{ wrapper: { width: 120 } }} />;
  if (type === 'string') return <TextField {...shared} />;
  return <ProseField {...shared} minRows={5} spellCheck={false} styles={{ input: { fontFamily: 'monospace' } }} />;
}
