import { Box, SegmentedControl, Stack, Text } from '@mantine/core';
import { useState } from 'react';
import type { Schemas } from '@chancery/api-client';
import { Facts } from '@chancery/ui';

export function MailView({ mail }: { mail: Schemas['MailMessage'] }) {
  const [form, setForm] = useState('Formatted');
  return (
    <Stack gap="sm">
      <Facts facts={{ To: mail.to, Subject: mail.subject }} />
      <SegmentedControl
        w="fit-content"
        size="xs"
        aria-label="Form of the mail"
        data={['Formatted', 'Plain text']}
        value={form}
        onChange={setForm}
      />
      <Box className="sheet" px="md" py="xs" style={{ overflowWrap: 'anywhere' }}>
        {form === 'Formatted' ? (
          // The server makes this from Markdown with HTML switched off, and escapes every value.
          <div dangerouslySetInnerHTML={{ __html: mail.html }} />
        ) : (
          <Text size="sm" ff="monospace" style={{ whiteSpace: 'pre-wrap' }}>
            {mail.text}
          </Text>
        )}
      </Box>
    </Stack>
  );
}
