import { Domain, Sections } from '@chancery/platform';
import { ChangePrincipals } from './change-principals';
import {
  createServicePrincipals,
  LOG_DAYS,
  Principal,
  PrincipalAbilities,
  REQUESTS_PER_MINUTE,
  SEE_PRINCIPALS,
  ServiceGrant,
  ServiceRequest,
  ServiceToken,
  watchPrincipals,
} from './principal';
import { PrincipalAccess } from './principal-access';
import { PrincipalRule } from './principal-rule';
import { ServicePrincipalsController } from './principals.controller';
import { ReadPrincipals } from './read-principals';
import { RequestLog } from './request-log';
import { SamplePrincipals } from './sample-principals';
import { TokenAuthenticator } from './token-authenticator';
import { TokenIssuers } from './token-issuers';

@Domain({
  name: 'ServicePrincipals',
  description: 'Programs that call the API, with their tokens and roles.',
  controllers: [ServicePrincipalsController],
  providers: [
    PrincipalAccess,
    TokenAuthenticator,
    RequestLog,
    ReadPrincipals,
    ChangePrincipals,
    PrincipalRule,
    TokenIssuers,
    SamplePrincipals,
  ],
  entities: [Principal, ServiceToken, ServiceGrant, ServiceRequest],
  migrations: [createServicePrincipals, watchPrincipals],
  abilities: PrincipalAbilities,
  settings: [REQUESTS_PER_MINUTE, LOG_DAYS],
  navigation: [
    {
      label: 'Service principals',
      path: '/service-principals',
      about: 'Programs that call the API, and their tokens.',
      words: ['service principal'],
      keywords: 'api token integration',
      section: Sections.access,
      order: 50,
      icon: 'service-principals',
      access: SEE_PRINCIPALS,
    },
  ],
  conflicts: { service_principals_name_key: { field: 'name', message: 'A service principal already has that name.' } },
})
export class ServicePrincipalsModule {}
