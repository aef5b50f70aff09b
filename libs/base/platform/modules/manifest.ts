import { Global, Module, type ModuleMetadata, type Type } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { Ability } from '../access/ability';
import type { AccessRule } from '../access/access-rule';
import type { CacheGroup } from './cache-groups';
import type { Migration } from '../database/migration';
import type { EntityClass } from '../database/reader';
import type { MailTemplate } from './mail-template';
import type { SettingDefinition, SettingFamily } from './setting-definition';

export interface NavigationItem {
  label: string;
  path: string;
  /** Items that name the same section merge into it, whichever domain declares them. */
  section?: NavigationSection;
  order: number;
  /** A key of `icons` in a web manifest. */
  icon: string;
  /** Only those who meet this see the item. */
  access: AccessRule;
  /** Further path prefixes under which the item shows as the current one. */
  activePaths?: string[];
  /** What the page is for, in a line. */
  about?: string;
  /** Other words by which Find gives it. */
  keywords?: string;
  /** Words of the `glossary` that the page explains under its title. */
  words?: string[];
  /** Its place in the menu, if that is not its section's. */
  place?: NavigationSection;
  /** Only those who meet this have it in their menu. The others with access reach it by links and Find. */
  listedFor?: AccessRule;
  /** A short label, which puts it in the phone's bar. That holds the reader's first three. */
  bar?: string;
}

/** Something that people come to do. Find and the guide list it. */
export interface Task {
  label: string;
  /** How it goes, in a sentence or two. */
  about: string;
  /** With `?do=NAME`, it opens the dialog of the `DialogButton` whose `task` is NAME. */
  path: string;
  icon: string;
  /** `visitors` is for those who are not signed in. */
  access: AccessRule | 'visitors';
  keywords?: string;
  /** Its order among the tiles of Home, or of the visitors' front door. Without one it is no tile. */
  tile?: number;
  doorTile?: number;
  /** Only those who meet this have its tile on Home. */
  tileFor?: AccessRule;
}

export interface NavigationSection {
  label: string;
  order: number;
  icon?: string;
  /** The place in the menu that it is part of. Otherwise it is a place itself. */
  within?: NavigationSection;
  /** The menu leads to this page, which shows the items as tiles, and does not list them. */
  path?: string;
}

/** What to tell the user when a unique or exclusion constraint refuses a write. */
export interface Conflict {
  message: string;
  field?: string;
}

/** Everything that a domain or plugin declares. Behaviour is added by providers marked `@Contributes`. */
export interface Manifest {
  /** In PascalCase. It tags the routes in the spec, and names a plugin's switch. */
  name: string;
  description: string;
  /** Present for a plugin, which the setting `Plugin.{name}.Active` switches at run time. */
  plugin?: { activeByDefault: boolean };
  imports?: ModuleMetadata['imports'];
  controllers?: Type[];
  /** Paths of its controllers' routes that are served at the site's root rather than under /api/v1. */
  rootPaths?: string[];
  /** Old addresses of pages, each with the page that it and all below it lead to now. */
  redirects?: Record<string, string>;
  providers?: Type[];
  entities?: EntityClass[];
  migrations?: Migration[];
  /** Its own groups, each made by `addCacheGroup` in a migration. */
  cacheGroups?: CacheGroup[];
  abilities?: Record<string, Ability>;
  settings?: SettingDefinition[];
  settingFamilies?: SettingFamily[];
  navigation?: NavigationItem[];
  tasks?: Task[];
  /** The kingdom's words, as a newcomer would want them explained. */
  glossary?: Record<string, string>;
  mail?: MailTemplate[];
  /** By constraint name. */
  conflicts?: Record<string, Conflict>;
  /** Documents the fields that `DETAILS` contributions add: pairs of another domain's response class and the extra fields. */
  detailFields?: [response: Type, extra: Type][];
}

const MANIFEST = 'chancery:manifest';

/** Makes a class the Nest module of a domain. Its providers can be injected by any domain that may import them. */
export function Domain(manifest: Manifest): ClassDecorator {
  const { imports, controllers = [], providers } = manifest;
  for (const controller of controllers) ApiTags(manifest.name)(controller);
  return (target) => {
    Reflect.defineMetadata(MANIFEST, manifest, target);
    Module({ imports, controllers, providers, exports: providers })(target);
    Global()(target);
  };
}

export const manifestOf = (module: Type): Manifest => Reflect.getMetadata(MANIFEST, module);

const officers = { label: 'Officers', order: 20, icon: 'directory' };
const administration = { label: 'Administration', order: 90, icon: 'settings', path: '/administration' };

/** The sections that core uses. A plugin may join them or declare its own. */
export const Sections = {
  me: { label: 'Me', order: 2, icon: 'me' },
  people: { label: 'Kingdom', order: 10, icon: 'members' },
  officers,
  warrants: { label: 'Warrants', order: 30, within: officers },
  reports: { label: 'Reports', order: 70, within: officers },
  /** For `place`: the lists that a kingdom sets up once, such as its offices. */
  setUp: { label: 'How the kingdom is set up', order: 75, within: administration },
  access: { label: 'Access', order: 80, within: administration },
  administration,
} satisfies Record<string, NavigationSection>;
