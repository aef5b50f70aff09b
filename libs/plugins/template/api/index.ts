import { BranchDetail } from '@chancery/branches/api';
import { Domain, Sections } from '@chancery/platform';
import { TemplateBranchFields, TemplateCounts, TemplateGrid } from './template-board';
import { createTemplate, KEEP_DAYS, TAKEN_DOWN, TemplateAbilities, TemplateNotice } from './template-notice';
import { TemplateNotices } from './template-notices';
import { TemplateSample, TemplateSweep } from './template-upkeep';
import { TemplateController } from './template.controller';

@Domain({
  name: 'Template',
  description: 'A notice board for each branch, which shows how a plugin is made.',
  plugin: { activeByDefault: false },
  controllers: [TemplateController],
  providers: [TemplateNotices, TemplateGrid, TemplateCounts, TemplateSweep, TemplateSample],
  entities: [TemplateNotice],
  migrations: [createTemplate],
  abilities: TemplateAbilities,
  settings: [KEEP_DAYS],
  mail: [TAKEN_DOWN],
  detailFields: [[BranchDetail, TemplateBranchFields]],
  navigation: [
    {
      label: 'Template',
      path: '/template',
      section: Sections.people,
      order: 90,
      icon: 'template',
      access: [TemplateAbilities.view],
    },
  ],
  tasks: [
    {
      label: 'Read the notices',
      about: 'What the branches have put up.',
      path: '/template',
      icon: 'template',
      access: [TemplateAbilities.view],
      keywords: 'board news',
    },
  ],
})
export class TemplateModule {}
