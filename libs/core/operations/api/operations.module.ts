import { Domain, Sections } from '@chancery/platform';
import { AuditGrid } from './audit/audit-grid';
import { AuditPartsController } from './audit/audit-parts.controller';
import { indexAuditSearch } from './audit/audit-search';
import { AuditView } from './audit/audit-view';
import { CommandsGrid } from './audit/commands-grid';
import { MemberPrivacy } from './audit/member-privacy';
import { JobsGrid } from './jobs/jobs-grid';
import { JobsController } from './jobs/jobs.controller';
import { ManageJobs } from './jobs/manage-jobs';
import { MailTemplates } from './mail/mail-templates';
import { MailTemplatesController } from './mail/mail-templates.controller';
import { OperationsAbilities, SEE_JOBS } from './operations-abilities';
import { createPlugins, PluginRecord, RecordPlugins } from './plugins/plugin-records';
import { RemovePlugin } from './plugins/remove-plugin';
import { ServiceWarnings } from './status/service-warnings';
import { StatusController } from './status/status.controller';

const section = Sections.administration;

@Domain({
  name: 'Operations',
  description: 'The audit log, jobs, mail and the server’s status.',
  controllers: [AuditPartsController, JobsController, MailTemplatesController, StatusController],
  providers: [
    AuditView,
    AuditGrid,
    CommandsGrid,
    MemberPrivacy,
    JobsGrid,
    ManageJobs,
    MailTemplates,
    ServiceWarnings,
    RecordPlugins,
    RemovePlugin,
  ],
  entities: [PluginRecord],
  migrations: [createPlugins, indexAuditSearch],
  abilities: OperationsAbilities,
  navigation: [
    {
      label: 'Mail templates',
      path: '/mail-templates',
      about: 'The wording of each mail.',
      keywords: 'email',
      section,
      order: 40,
      icon: 'mail',
      access: [OperationsAbilities.editMail],
    },
    {
      label: 'Mail and jobs',
      path: '/jobs',
      about: 'What has been sent, and what waits or has failed.',
      keywords: 'email outbox queue',
      section,
      order: 50,
      icon: 'jobs',
      access: SEE_JOBS,
    },
    {
      label: 'Audit log',
      path: '/audit-log',
      about: 'Who changed what, and when.',
      keywords: 'history',
      section,
      order: 60,
      icon: 'audit',
      access: [OperationsAbilities.viewAudit],
    },
    {
      label: 'Server status',
      path: '/status',
      about: 'The database, jobs and caches.',
      keywords: 'health',
      section,
      order: 80,
      icon: 'status',
      access: [OperationsAbilities.viewStatus, OperationsAbilities.clearCache],
    },
  ],
})
export class OperationsModule {}
