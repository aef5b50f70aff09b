import { Controller, Get, Post } from '@nestjs/common';
import {
  Acting,
  Actor,
  Instant,
  Int,
  IntId,
  JOB_STATUSES,
  Needs,
  OneOf,
  pick,
  Returns,
  Text,
} from '@chancery/platform';
import { MailMessage } from '../mail/mail-shapes';
import { OperationsAbilities } from '../operations-abilities';
import { ManageJobs } from './manage-jobs';

class RetriedJob {
  @Int() id!: number;
  @Text() name!: string;
  @OneOf(JOB_STATUSES) status!: string;
  @Instant() run_at!: Date;
}

class RetriedJobs {
  @Int() retried!: number;
}

@Controller('jobs')
export class JobsController {
  constructor(private readonly jobs: ManageJobs) {}

  @Post('retry-failed')
  @Needs(OperationsAbilities.retryJobs)
  @Returns(RetriedJobs, 'Try every failed job again now')
  async retryFailed(@Acting() actor: Actor): Promise<RetriedJobs> {
    return { retried: await this.jobs.retryFailed(actor) };
  }

  @Post(':id/retry')
  @Needs(OperationsAbilities.retryJobs)
  @Returns(RetriedJob, 'Try a failed job again now')
  async retry(@Acting() actor: Actor, @IntId('Job') id: number): Promise<RetriedJob> {
    return pick(await this.jobs.retry(actor, id), ['id', 'name', 'status', 'run_at']);
  }

  @Get(':id/mail')
  @Needs(OperationsAbilities.readMail)
  @Returns(MailMessage, 'Read a mail, with its tokens masked')
  mail(@Acting() actor: Actor, @IntId('Mail') id: number) {
    return this.jobs.mail(actor, id);
  }
}
