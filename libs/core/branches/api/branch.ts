import { Column, Entity, ForeignKey, Index } from 'typeorm';
import { ability, PublicRecord, setting, Subjects } from '@chancery/platform';

@Entity('branches')
export class Branch extends PublicRecord {
  @Column('citext', { unique: true }) name!: string;
  @Column('text') type!: string;
  @Column('int', { nullable: true }) @ForeignKey('branches') @Index() parent_id!: number | null;
  @Column('text', { nullable: true }) location!: string | null;
  @Column('text', { nullable: true }) domain!: string | null;
  @Column('jsonb', { default: [] }) links!: { url: string; type: string }[];
  @Column('boolean', { default: true }) can_have_members!: boolean;
  @Column('boolean', { default: true }) active!: boolean;
}

export const BranchAbilities = {
  edit: ability('branches.edit', 'add, change and move branches'),
  export: ability('branches.export', 'export the list of branches'),
};

export const BRANCH_TYPES = setting.list(
  'Branches.Types',
  ['Kingdom', 'Principality', 'Region', 'Barony', 'Shire', 'Canton', 'College', 'Local Group', 'N/A'],
  'A branch keeps its kind when that is taken off the list.',
  { label: 'Kinds of branch', subject: Subjects.kingdom },
);

export const branchRef = ({ public_id, name }: Pick<Branch, 'public_id' | 'name'>) => ({ id: public_id, name });
