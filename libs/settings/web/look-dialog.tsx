import { FileInput } from '@mantine/core';
import { useState } from 'react';
import { api } from '@chancery/api-client';
import { CheckField, FormDialog, TextField, useSession } from '@chancery/ui';
import { asUpload } from './import-settings';

export function LookDialog() {
  const { site } = useSession();
  const [logo, setLogo] = useState<File | null>(null);
  const initial = { kingdom_name: site.kingdom_name, accent_colour: site.accent_colour, remove_logo: false };
  async function save({ kingdom_name, accent_colour, remove_logo }: typeof initial) {
    const put = (name: string, value: string) => api.put('/settings/{name}', { path: { name }, body: { value } });
    if (logo) await api.put('/site/logo', { body: asUpload(logo) as never });
    else if (remove_logo) await api.delete('/site/logo');
    if (kingdom_name !== site.kingdom_name) await put('KMP.KingdomName', kingdom_name);
    if (accent_colour !== site.accent_colour) await put('KMP.AccentColour', accent_colour);
  }
  return (
    <FormDialog
      title="Name and look"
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
