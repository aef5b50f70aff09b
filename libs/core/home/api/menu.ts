import { Injectable } from '@nestjs/common';
import { type Actor, BADGES, type ComputedItem, NAVIGATION, Registry, satisfies, type Task } from '@chancery/platform';

export type MenuItem = ComputedItem & { badge: number };

/** What the manifests offer one reader. */
@Injectable()
export class Menu {
  constructor(private readonly registry: Registry) {}

  /** Every page that they may open, in order. */
  async pages(actor: Actor): Promise<ComputedItem[]> {
    const declared = this.registry.activeManifests
      .flatMap(({ navigation = [] }) => navigation)
      .filter(({ access }) => satisfies(actor, access));
    const computed = await Promise.all(this.registry.active(NAVIGATION).map((source) => source.navigation(actor)));
    return [...declared, ...computed.flat()].sort(
      (a, b) => (a.section?.order ?? 0) - (b.section?.order ?? 0) || a.order - b.order,
    );
  }

  /** With their counts, and without those that they have no use for. */
  async items(actor: Actor): Promise<MenuItem[]> {
    const pages = await this.pages(actor);
    const badges = this.registry.active(BADGES).filter(({ path }) => pages.some((item) => item.path === path));
    const counts = new Map(
      await Promise.all(badges.map(async (badge) => [badge.path, await badge.count(actor)] as const)),
    );
    return pages
      .filter(({ path }) => counts.get(path) !== null)
      .map((item) => ({ ...item, badge: counts.get(item.path) ?? item.badge ?? 0 }));
  }

  tasks(actor: Actor): Task[] {
    return this.registry.activeManifests
      .flatMap(({ tasks = [] }) => tasks)
      .filter(({ access }) => (access === 'visitors' ? actor.kind === 'anonymous' : satisfies(actor, access)));
  }
}
