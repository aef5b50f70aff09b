import { Controller } from '@nestjs/common';
import { Editable, NamedCatalogue } from '@chancery/platform';
import { AwardAbilities } from '../award-abilities';
import { Award, AwardDomain } from './award';
import { AwardDomainChanges, AwardDomainInput } from './award-shapes';

@Controller('awards/domains')
@Editable(AwardDomain)
export class AwardDomainsController extends NamedCatalogue({
  entity: AwardDomain,
  one: 'an award domain',
  what: 'Domain',
  manage: AwardAbilities.manage,
  shapes: { input: AwardDomainInput, changes: AwardDomainChanges },
  heldBy: [Award, 'domain_id', 'This domain still has awards.'],
}) {}
