import { Controller, Get } from '@nestjs/common';
import {
  Acting,
  Actor,
  ATTENTION,
  BADGES,
  type ComputedItem,
  groupBy,
  Int,
  NAVIGATION,
  Nested,
  NULLABLE,
  OneOf,
  Open,
  Registry,
  Returns,
  satisfies,
  SignedIn,
  Text,
} from '@chancery/platform';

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

class AttentionLine {
  @OneOf(['act', 'warn', 'hold']) kind!: 'act' | 'warn' | 'hold';
  @Text() title!: string;
  @Text() detail!: string;
  @Text(NULLABLE) path!: string | null;
}

@Controller()
export class HomeController {
  constructor(private readonly registry: Registry) {}

  @Get('navigation')
  @Open()
  @Returns([NavigationGroup], 'List the pages that the caller may open')
  async navigation(@Acting() actor: Actor): Promise<NavigationGroup[]> {
    const declared = this.registry.activeManifests
      .flatMap(({ navigation = [] }) => navigation)
      .filter(({ access }) => satisfies(actor, access));
    const computed = await Promise.all(this.registry.active(NAVIGATION).map((source) => source.navigation(actor)));
    const items: ComputedItem[] = [...declared, ...computed.flat()].sort(
      (a, b) => (a.section?.order ?? 0) - (b.section?.order ?? 0) || a.order - b.order,
    );
    const badges = this.registry.active(BADGES).filter(({ path }) => items.some((item) => item.path === path));
    const counts = new Map(
      await Promise.all(badges.map(async (badge) => [badge.path, await badge.count(actor)] as const)),
    );
    return [
      ...groupBy(
        items.filter(({ path }) => counts.get(path) !== null),
        ({ section }) => section?.label ?? null,
      ),
    ].map(([label, group]) => ({
      label,
      items: group.map(({ label, path, icon, activePaths = [], badge = 0 }) => ({
        label,
        path,
        icon,
        active_paths: activePaths,
        badge: counts.get(path) ?? badge,
      })),
    }));
  }

  @Get('home')
  @SignedIn()
  @Returns([AttentionLine], 'List what needs the caller’s attention')
  async attention(@Acting() actor: Actor): Promise<AttentionLine[]> {
    return (await Promise.all(this.registry.active(ATTENTION).map((source) => source.attention(actor)))).flat();
  }
}
