import { Column, Entity, ForeignKey } from 'typeorm';
import { ability, between, mailTemplate, migration, PUBLIC_RECORD, PublicRecord, setting } from '@chancery/platform';

/** A notice on a branch's board. */
@Entity('template_notices')
export class TemplateNotice extends PublicRecord {
  @Column('text') name!: string;
  @Column('int') @ForeignKey('branches') branch_id!: number;
}

export const createTemplate = migration(
  2026_12_19_00900,
  'CreateTemplate',
  `CREATE TABLE template_notices (${PUBLIC_RECORD}, name text NOT NULL, branch_id int NOT NULL REFERENCES branches)`,
);

export const TemplateAbilities = {
  view: ability('template.view', 'read notices'),
  post: ability('template.post', 'post notices'),
};

export const KEEP_DAYS = setting.integer('Template.KeepDays', 30, 'How many days a notice stays up.', {
  label: 'Days that a notice stays up',
  check: between(1, 365),
});

export const TAKEN_DOWN = mailTemplate({
  key: 'template.taken_down',
  description: 'To its author, when a notice is taken down.',
  subject: 'Your notice is taken down',
  body: 'Greetings, {{ recipient }}. Your notice **{{ notice }}** has had its time.',
  sample: { notice: 'Practice moves to Tuesday' },
});
