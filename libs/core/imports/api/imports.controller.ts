import { Controller, Get, Post, Query, Req } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { BranchAbilities } from '@chancery/branches/api';
import { MemberAbilities, VERIFY_MEMBERS } from '@chancery/members/api';
import { Acting, Actor, Needs, readUpload, Returns, SHEET_LIMITS, TakesFile } from '@chancery/platform';
import { type ImportKind, ImportOptions, ImportProgress, ImportReport } from './import-shapes';
import { Imports } from './imports';
import { ownerKey } from './remembered-columns';

export const IMPORT_SOMETHING = [BranchAbilities.edit, ...VERIFY_MEMBERS] as const;

@Controller('imports')
export class ImportsController {
  private readonly running = new Map<string, ImportProgress>();

  constructor(private readonly imports: Imports) {}

  @Post('branches')
  @Needs(BranchAbilities.edit)
  @TakesFile()
  @Returns(ImportReport, 'Import branches from a spreadsheet')
  branches(@Acting() actor: Actor, @Query() options: ImportOptions, @Req() request: FastifyRequest) {
    return this.run(actor, 'branches', options, request);
  }

  @Post('members')
  @Needs(MemberAbilities.edit)
  @TakesFile()
  @Returns(ImportReport, 'Import members from a spreadsheet')
  members(@Acting() actor: Actor, @Query() options: ImportOptions, @Req() request: FastifyRequest) {
    return this.run(actor, 'members', options, request);
  }

  @Post('membership-expirations')
  @Needs(...VERIFY_MEMBERS)
  @TakesFile()
  @Returns(ImportReport, 'Import membership expirations from a spreadsheet')
  expirations(@Acting() actor: Actor, @Query() options: ImportOptions, @Req() request: FastifyRequest) {
    return this.run(actor, 'membership-expirations', options, request);
  }

  @Get('progress')
  @Needs(...IMPORT_SOMETHING)
  @Returns(ImportProgress, 'Ask how far one’s own import has come')
  progress(@Acting() actor: Actor): ImportProgress {
    return this.running.get(ownerKey(actor)) ?? { stage: 'idle' };
  }

  private async run(actor: Actor, kind: ImportKind, options: ImportOptions, request: FastifyRequest) {
    const file = await readUpload(request, SHEET_LIMITS.megabytes);
    return this.imports
      .run(actor, kind, file, options, (progress) => this.running.set(ownerKey(actor), progress))
      .finally(() => this.running.delete(ownerKey(actor)));
  }
}
