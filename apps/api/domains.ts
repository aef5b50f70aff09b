import type { Type } from '@nestjs/common';
import { AuthModule } from '@chancery/auth/api';
import { BackupsModule } from '@chancery/backups/api';
import { BranchesModule } from '@chancery/branches/api';
import { DocumentsModule } from '@chancery/documents/api';
import { FieldModule } from '@chancery/field/api';
import { ForecastModule } from '@chancery/forecast/api';
import { GatheringsModule } from '@chancery/gatherings/api';
import { GridViewsModule } from '@chancery/grid-views/api';
import { HomeModule } from '@chancery/home/api';
import { ImportsModule } from '@chancery/imports/api';
import { KmpImportModule } from '@chancery/kmp-import/api';
import { MembersModule } from '@chancery/members/api';
import { NotesModule } from '@chancery/notes/api';
import { OperationsModule } from '@chancery/operations/api';
import { Domains, PlatformModule } from '@chancery/platform';
import { RbacModule } from '@chancery/rbac/api';
import { ServicePrincipalsModule } from '@chancery/service-principals/api';
import { SettingsModule } from '@chancery/settings/api';
import { WarrantsModule } from '@chancery/warrants/api';
import * as plugins from './plugins';

/** Lower layers first: contributions, sample data included, are used in this order. */
export const domains = new Domains([
  PlatformModule,
  SettingsModule,
  GridViewsModule,
  BranchesModule,
  DocumentsModule,
  MembersModule,
  RbacModule,
  WarrantsModule,
  // Before Auth, so that a service token counts ahead of a browser's cookie.
  ServicePrincipalsModule,
  AuthModule,
  NotesModule,
  GatheringsModule,
  FieldModule,
  ImportsModule,
  HomeModule,
  ForecastModule,
  OperationsModule,
  BackupsModule,
  ...Object.values<Type>(plugins),
  KmpImportModule,
]);
