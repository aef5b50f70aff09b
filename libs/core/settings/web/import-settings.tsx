import { FileInput } from '@mantine/core';
import { useState } from 'react';
import { api, useCommand } from '@chancery/api-client';
import { count, Facts, Failure, FormDialog } from '@chancery/ui';

function asUpload(file: File | null): FormData {
  const body = new FormData();
  if (file) body.append('file', file);
  return body;
}

export function ImportSettings() {
  const [file, setFile] = useState<File | null>(null);
  const send = (chosen: File | null, dry_run: boolean) =>
    api.post('/settings/import', { query: { dry_run }, body: asUpload(chosen) as never });
  const preview = useCommand((chosen: File) => send(chosen, true));
  const choose = (chosen: File | null) => {
    setFile(chosen);
    if (chosen) preview.mutate(chosen);
  };
  const listed = (names: string[]) => names.join(', ') || 'None';
  return (
    <FormDialog
      title="Import settings"
      initial={{}}
      submitLabel="Import"
      submit={() => {
        preview.reset();
        return send(file, false);
      }}
      done={({ created, updated }) => `${count(created.length + updated.length, 'setting')} changed.`}
    >
      <FileInput
        label="YAML file"
        description="Settings that the file does not name stay as they are."
        placeholder="Choose a file"
        accept=".yaml,.yml,.json,.txt"
        value={file}
        onChange={choose}
      />
      {preview.error && <Failure error={preview.error} />}
      {preview.data && (
        <Facts
          facts={{
            'Will be added': listed(preview.data.created),
            'Will change': listed(preview.data.updated),
            Unchanged: preview.data.unchanged.length,
          }}
        />
      )}
    </FormDialog>
  );
}
