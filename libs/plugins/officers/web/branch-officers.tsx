import { Section, type SlotProps } from '@chancery/ui';
import { OfficerContacts } from './officer-contacts';

export default function BranchOfficers({ record: { officers = [] } }: SlotProps<'branch.panels'>) {
  return (
    officers.length > 0 && (
      <Section title="Officers">
        <OfficerContacts officers={officers} />
      </Section>
    )
  );
}
