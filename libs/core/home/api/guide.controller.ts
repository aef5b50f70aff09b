import { Controller, Get } from '@nestjs/common';
import { Acting, Actor, Nested, Open, pick, Registry, Returns, satisfies, type Task, Text } from '@chancery/platform';
import { Menu } from './menu';

class TaskDetail {
  @Text() label!: string;
  @Text() about!: string;
  @Text() path!: string;
  @Text() icon!: string;
}

class GlossaryEntry {
  @Text() word!: string;
  @Text() meaning!: string;
}

class Guide {
  @Nested(() => TaskDetail, { list: true }) tasks!: TaskDetail[];
  @Nested(() => GlossaryEntry, { list: true }) glossary!: GlossaryEntry[];
}

const present = (task: Task): TaskDetail => pick(task, ['label', 'about', 'path', 'icon']);

@Controller()
export class GuideController {
  constructor(
    private readonly menu: Menu,
    private readonly registry: Registry,
  ) {}

  @Get('tiles')
  @Open()
  @Returns([TaskDetail], 'List the tasks on the caller’s Home, or on a visitor’s front door')
  tiles(@Acting() actor: Actor): TaskDetail[] {
    const orderOf = (task: Task) =>
      actor.kind === 'anonymous' ? task.doorTile : satisfies(actor, task.tileFor ?? 'open') ? task.tile : undefined;
    const tiles = this.menu.tasks(actor).filter((task) => orderOf(task) !== undefined);
    return tiles.sort((a, b) => orderOf(a)! - orderOf(b)!).map(present);
  }

  @Get('help')
  @Open()
  @Returns(Guide, 'List the tasks that are open to the caller, and the kingdom’s words')
  help(@Acting() actor: Actor): Guide {
    const glossary = this.registry.activeManifests.flatMap((manifest) => Object.entries(manifest.glossary ?? {}));
    return {
      tasks: this.menu.tasks(actor).map(present),
      glossary: glossary
        .map(([word, meaning]) => ({ word, meaning }))
        .sort((a, b) => a.word.localeCompare(b.word, 'en')),
    };
  }
}
