import { Controller, Get } from '@nestjs/common';
import {
  Acting,
  Actor,
  Database,
  FIRST_STEPS,
  Flag,
  JsonObject,
  Nested,
  OPTIONAL,
  Registry,
  Returns,
  SignedIn,
  Text,
} from '@chancery/platform';
import { hasWarranted } from './first-steps';

class ChecklistAction {
  @Text() label!: string;
  @Text({ optional: true, description: 'A page of the app. Otherwise there is `post`.' }) page?: string;
  @Text({ optional: true, description: 'A route under `/api/v1`.' }) post?: string;
  @JsonObject(OPTIONAL) body?: object;
  @Flag({ description: 'The body also needs a `member_id`.' }) asks_member!: boolean;
  @Text({ optional: true, description: 'What to say once it has worked.' }) done?: string;
}

class ChecklistStep {
  @Text() title!: string;
  @Text() detail!: string;
  @Flag() done!: boolean;
  @Flag() optional!: boolean;
  @Nested(() => ChecklistAction, OPTIONAL) action?: ChecklistAction;
}

@Controller('first-steps')
export class ChecklistController {
  constructor(
    private readonly db: Database,
    private readonly registry: Registry,
  ) {}

  @Get()
  @SignedIn()
  @Returns([ChecklistStep], 'List a new kingdom’s steps. It is empty once they are done, and for all but super users')
  async list(@Acting() actor: Actor): Promise<ChecklistStep[]> {
    if (!actor.isSuperUser || (await hasWarranted(this.db))) return [];
    const steps = (await Promise.all(this.registry.active(FIRST_STEPS).map((source) => source.steps(actor)))).flat();
    if (steps.every(({ done, optional }) => done || optional)) return [];
    return steps
      .sort((a, b) => a.order - b.order)
      .map(({ title, detail, done, optional = false, action }) => {
        if (done || !action) return { title, detail, done, optional };
        const { asksMember: asks_member = false, ...rest } = { asksMember: undefined, ...action };
        return { title, detail, done, optional, action: { ...rest, asks_member } };
      });
  }
}
