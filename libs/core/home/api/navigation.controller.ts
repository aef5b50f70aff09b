import { Controller, Get } from '@nestjs/common';
import {
  Acting,
  Actor,
  groupBy,
  Int,
  type NavigationSection,
  Nested,
  NULLABLE,
  Open,
  Returns,
  satisfies,
  Text,
} from '@chancery/platform';
import { Menu, type MenuItem } from './menu';

class NavigationLink {
  @Text() label!: string;
  @Text() path!: string;
  @Text() icon!: string;
  @Text({ list: true }) active_paths!: string[];
  @Int() badge!: number;
}

class NavigationGroup {
  @Text(NULLABLE) label!: string | null;
  @Nested(() => NavigationLink, { list: true }) items!: NavigationLink[];
}

class PlacePage extends NavigationLink {
  @Text(NULLABLE) section!: string | null;
  @Text(NULLABLE) about!: string | null;
  @Text({ list: true, description: 'The words of the glossary that it uses.' }) words!: string[];
  @Text({ nullable: true, description: 'Its label in a phone’s bar, if it belongs there.' }) bar_label!: string | null;
}

class Place {
  @Text() label!: string;
  @Text() icon!: string;
  @Text({ nullable: true, description: 'Where it leads. Null if it opens to list its pages.' }) path!: string | null;
  @Int() badge!: number;
  @Nested(() => PlacePage, { list: true }) items!: PlacePage[];
}

const linkOf = ({ label, path, icon, activePaths = [], badge }: MenuItem): NavigationLink => ({
  label,
  path,
  icon,
  active_paths: activePaths,
  badge,
});

const sectionOf = ({ place, section }: MenuItem) => place ?? section;
const placeOf = (item: MenuItem): NavigationSection => sectionOf(item)?.within ?? sectionOf(item) ?? item;

@Controller()
export class NavigationController {
  constructor(private readonly menu: Menu) {}

  @Get('navigation')
  @Open()
  @Returns([NavigationGroup], 'List the pages that the caller may open')
  async navigation(@Acting() actor: Actor): Promise<NavigationGroup[]> {
    const groups = groupBy(await this.menu.items(actor), ({ section }) => section?.label ?? null);
    return [...groups].map(([label, items]) => ({ label, items: items.map(linkOf) }));
  }

  @Get('places')
  @Open()
  @Returns([Place], 'List the caller’s menu: a few places, each with its pages')
  async places(@Acting() actor: Actor): Promise<Place[]> {
    const listed = (await this.menu.items(actor))
      .filter(({ listedFor = 'open' }) => satisfies(actor, listedFor))
      .sort(
        (a, b) =>
          placeOf(a).order - placeOf(b).order ||
          (sectionOf(a)?.order ?? 0) - (sectionOf(b)?.order ?? 0) ||
          a.order - b.order,
      );
    return [...groupBy(listed, (item) => placeOf(item).label).values()].map((items) => {
      const [first] = items as [MenuItem];
      // A place with one page is that page.
      const { label, icon = first.icon, path = null } = items.length === 1 ? first : placeOf(first);
      return {
        label,
        icon,
        path,
        badge: items.reduce((sum, { badge }) => sum + badge, 0),
        items: items.map((item) => ({
          ...linkOf(item),
          section: sectionOf(item)?.label ?? null,
          about: item.about ?? null,
          words: item.words ?? [],
          bar_label: item.bar ?? null,
        })),
      };
    });
  }
}
