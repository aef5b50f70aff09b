import { FileInput } from '@mantine/core';
import { useState } from 'react';
import { api, withLatest } from '@chancery/api-client';
import { CheckField, FormDialog, reconcile, TextField, useSession } from '@chancery/ui';
import { asUpload } from './import-settings';

const SETTINGS = [
  ['kingdom_name', 'KMP.KingdomName'],
  ['accent_colour', 'KMP.AccentColour'],
] as const;

export function LookDialog() {
  const { site } = useSession();
  const [logo, setLogo] = useState<File | null>(null);
  const initial = { kingdom_name: site.kingdom_name, accent_colour: site.accent_colour, remove_logo: false };
  async function save(mine: typeof initial, start: typeof initial) {
    for (const [field, name] of SETTINGS.filter(([field]) => mine[field] !== start[field]))
      await withLatest('/settings/{name}', { name }, async ({ text }, asRead) => {
        const value = reconcile(start, mine, { ...start, [field]: text }).changes[field];
        if (value !== undefined) await api.put('/settings/{name}', { ...asRead, body: { value } });
      });
    if (logo) await api.put('/site/logo', { body: asUpload(logo) as never });
    else if (mine.remove_logo) await api.delete('/site/logo');
  }
  return (
    <FormDialog
      title="Name and look"
      edits
      initial={initial}
      submitLabel="Save"
      submit={save}
      done="The kingdom’s look is saved."
    >
      <TextField name="kingdom_name" label="Kingdom name" required />
      <TextField
        name="accent_colour"
        type="color"
        label="Colour"
        description="A pale one is darkened until text on it can be read."
      />
      <FileInput
        label="Logo"
        description="PNG, JPEG or WebP, up to 1 MB."
        placeholder="Choose an image"
        accept="image/png,image/jpeg,image/webp"
        value={logo}
        onChange={setLogo}
      />
      {site.logo_url && !logo && <CheckField name="remove_logo" label="Remove the present logo" />}
    </FormDialog>
  );
}
