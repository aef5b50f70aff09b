import { Button, FileButton, Group, Text } from '@mantine/core';
import { api, fileBody, useCommand } from '@chancery/api-client';
import { Arms, ConfirmDialog, DialogButton, Failure, Section, useSession } from '@chancery/ui';

export function ArmsSection() {
  const { site } = useSession();
  const upload = useCommand((file: File) => api.put('/site/logo', { body: fileBody(file) }));
  return (
    <Section title="Arms">
      <Group>
        <Arms size={64} />
        <Text flex="1 1 12rem" c="dimmed" size="xs">
          On every page, card and printed sheet. PNG, JPEG or WebP, up to 1 MB.
        </Text>
        <FileButton
          accept="image/png,image/jpeg,image/webp"
          onChange={(file) => file && upload.mutate(file)}
          inputProps={{ 'aria-label': 'Image of the arms' }}
        >
          {(button) => (
            <Button variant="default" loading={upload.isPending} {...button}>
              Choose an image
            </Button>
          )}
        </FileButton>
        {site.logo_url && (
          <DialogButton label="Remove">
            <ConfirmDialog title="Remove the arms?" submitLabel="Remove" submit={() => api.delete('/site/logo')}>
              The built-in shield takes their place.
            </ConfirmDialog>
          </DialogButton>
        )}
      </Group>
      {upload.error && <Failure error={upload.error} />}
    </Section>
  );
}
