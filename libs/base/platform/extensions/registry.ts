import { Injectable } from '@nestjs/common';
import { ModuleRef } from '@nestjs/core';
import { Settings } from '../settings/settings';
import { Domains } from '../modules/domains';
import { type ExtensionPoint, pointsOf } from '../modules/extension-point';
import type { Manifest } from '../modules/manifest';

interface Contribution {
  manifest: Manifest;
  provider: unknown;
}

/** Finds the contributions to an extension point, in the order in which the app lists its domains. */
@Injectable()
export class Registry {
  private readonly found = new Map<ExtensionPoint<unknown>, Contribution[]>();

  constructor(
    private readonly domains: Domains,
    private readonly settings: Settings,
    private readonly moduleRef: ModuleRef,
  ) {}

  isActive(manifest: Manifest | undefined): boolean {
    const pluginSwitch = manifest && this.domains.switchOf(manifest);
    return !pluginSwitch || this.settings.get(pluginSwitch);
  }

  get activeManifests(): Manifest[] {
    return this.domains.manifests.filter((manifest) => this.isActive(manifest));
  }

  /** Leaves out plugins that are switched off. */
  active<T>(point: ExtensionPoint<T>): T[] {
    return this.contributions(point)
      .filter(({ manifest }) => this.isActive(manifest))
      .map(({ provider }) => provider as T);
  }

  /** For what must hold even while a plugin is off, such as keeping its data whole. */
  all<T>(point: ExtensionPoint<T>): T[] {
    return this.contributions(point).map(({ provider }) => provider as T);
  }

  private contributions(point: ExtensionPoint<unknown>): Contribution[] {
    const contributions =
      this.found.get(point) ??
      this.domains.manifests.flatMap((manifest) =>
        (manifest.providers ?? [])
          .filter((type) => pointsOf(type).includes(point))
          .map((type) => ({ manifest, provider: this.moduleRef.get<unknown>(type, { strict: false }) })),
      );
    this.found.set(point, contributions);
    return contributions;
  }
}
