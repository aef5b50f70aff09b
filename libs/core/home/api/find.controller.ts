import { Controller, Get, Injectable, Query } from '@nestjs/common';
import {
  Acting,
  Actor,
  Contributes,
  DomainError,
  type Finder,
  FINDERS,
  type Found,
  holdsWords,
  Nested,
  Network,
  NULLABLE,
  Open,
  raise,
  Registry,
  Returns,
  type Search,
  Text,
} from '@chancery/platform';
import { Menu } from './menu';

const MOST = 6;

class FindQuery {
  @Text({ optional: true, most: 100 }) search?: string;
}

class FindResult {
  @Text() label!: string;
  @Text(NULLABLE) about!: string | null;
  @Text() path!: string;
  @Text() icon!: string;
}

class FindGroup {
  @Text() label!: string;
  @Nested(() => FindResult, { list: true }) results!: FindResult[];
}

/** Those whose label fits come before those that only a keyword does. */
@Injectable()
@Contributes(FINDERS)
export class TaskFinder implements Finder {
  readonly label = 'Tasks and pages';
  readonly order = 10;

  constructor(private readonly menu: Menu) {}

  async find(actor: Actor, { text }: Pick<Search, 'text'>): Promise<Found[]> {
    const all = [...this.menu.tasks(actor), ...(await this.menu.pages(actor))];
    const fits = (...texts: (string | undefined)[]) => holdsWords(texts.join(' '), text, 'at a start');
    const found = [
      ...all.filter(({ label }) => fits(label)),
      ...all.filter(({ label, keywords }) => fits(label, keywords)),
    ];
    return found.filter(({ path }, index) => found.findIndex((one) => one.path === path) === index);
  }
}

@Controller()
export class FindController {
  constructor(
    private readonly registry: Registry,
    private readonly tasks: TaskFinder,
  ) {}

  @Get('find')
  @Open()
  @Returns([FindGroup], 'Find tasks, pages, members, branches, offices and settings by a few words')
  async find(@Acting() actor: Actor, @Network() network: string, @Query() query: FindQuery): Promise<FindGroup[]> {
    const text = query.search?.trim() ?? '';
    const search: Search = { text, most: MOST, network, matches: (...texts) => holdsWords(texts.join(' '), text) };
    const named = /[\p{L}\d].*[\p{L}\d]/u.test(text);
    const finders: Finder[] = named ? this.registry.active(FINDERS).sort((a, b) => a.order - b.order) : [this.tasks];
    const groups = await Promise.all(
      finders.map(async (finder) => {
        // One finder's limit does not empty the others.
        const found = await Promise.resolve(finder.find(actor, search)).catch((error: Error) =>
          error instanceof DomainError ? [] : raise(error),
        );
        return {
          label: finder.label,
          results: found.slice(0, MOST).map(({ label, about = null, path, icon }) => ({ label, about, path, icon })),
        };
      }),
    );
    return groups.filter(({ results }) => results.length);
  }
}
