import type { Type } from '@nestjs/common';
import type { Ability } from '../access/ability';
import { CACHE_GROUPS, type CacheGroup } from './cache-groups';
import type { Schema } from '../database/data-source';
import type { MailTemplate } from './mail-template';
import { setting, type SettingDefinition, spacedName, Subjects } from './setting-definition';
import { type Conflict, type Manifest, manifestOf } from './manifest';

/** The manifests of all domains and plugins, whether switched on or not. */
export class Domains {
  readonly manifests: readonly Manifest[];
  private readonly owners = new Map<object, Manifest>();
  private readonly switches = new Map<Manifest, SettingDefinition<boolean>>();

  constructor(readonly modules: readonly Type[]) {
    this.manifests = modules.map(manifestOf);
    for (const manifest of this.manifests) {
      const { name, description, plugin, controllers = [], providers = [] } = manifest;
      for (const type of [...controllers, ...providers]) this.owners.set(type, manifest);
      if (plugin)
        this.switches.set(
          manifest,
          setting.flag(`Plugin.${name}.Active`, plugin.activeByDefault, description, {
            label: spacedName(name),
            subject: Subjects.plugins,
          }),
        );
    }
  }

  get schema(): Schema {
    return {
      entities: this.manifests.flatMap(({ entities = [] }) => entities),
      migrations: this.manifests.flatMap(({ migrations = [] }) => migrations),
    };
  }

  get cacheGroups(): CacheGroup[] {
    return [...CACHE_GROUPS, ...this.manifests.flatMap(({ cacheGroups = [] }) => cacheGroups)];
  }

  get plugins(): string[] {
    return [...this.switches.keys()].map(({ name }) => name);
  }

  get abilities(): Ability[] {
    return this.manifests.flatMap(({ abilities = {} }) => Object.values(abilities));
  }

  get settings(): SettingDefinition[] {
    return [...this.manifests.flatMap(({ settings = [] }) => settings), ...this.switches.values()];
  }

  get mail(): MailTemplate[] {
    return this.manifests.flatMap(({ mail = [] }) => mail);
  }

  ownerOf(controllerOrProvider: object): Manifest | undefined {
    return this.owners.get(controllerOrProvider);
  }

  switchOf(manifest: Manifest): SettingDefinition<boolean> | undefined {
    return this.switches.get(manifest);
  }

  conflict(constraint: string): Conflict | undefined {
    return this.manifests.find(({ conflicts }) => conflicts?.[constraint])?.conflicts?.[constraint];
  }
}
