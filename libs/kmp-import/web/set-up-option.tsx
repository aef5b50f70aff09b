import { Checkbox } from '@mantine/core';
import type { SlotProps } from '@chancery/ui';

const PATH = '/move-from-kmp';

export default function SetUpOption({ record: { next, goNextTo } }: SlotProps<'set-up.options'>) {
  return (
    <Checkbox
      label="Bring our records from KMP"
      description="The next page takes a database dump or a .kmpbackup file. If you use the e-mail that you have in KMP, you keep your record there."
      checked={next === PATH}
      onChange={(event) => goNextTo(event.currentTarget.checked ? PATH : '/')}
    />
  );
}
