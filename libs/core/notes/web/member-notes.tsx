import type { SlotProps } from '@chancery/ui';
import { Notes } from './notes';

export default function MemberNotes({ record }: SlotProps<'member.panels'>) {
  return <Notes type="member" id={record.public_id} audience="The member can read a note that is not private." />;
}
