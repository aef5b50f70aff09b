import { Body, Controller, Delete, Get, Param, Patch, Post, Query } from '@nestjs/common';
import {
  Acting,
  Actor,
  byName,
  conflict,
  Creates,
  Database,
  Editable,
  Lists,
  NamedRef,
  Needs,
  Page,
  PageQuery,
  type Reader,
  recordInPath,
  Returns,
  ReturnsNothing,
  SignedIn,
} from '@chancery/platform';
import { AwardAbilities } from '../award-abilities';
import { Award, AwardDomain } from './award';
import { AwardDomainChanges, AwardDomainInput } from './award-shapes';

const present = ({ public_id, name }: AwardDomain): NamedRef => ({ id: public_id, name });
const find = (reader: Reader, id: string) => recordInPath(reader, AwardDomain, id, 'Domain');

@Controller('awards/domains')
@Editable(AwardDomain)
export class AwardDomainsController {
  constructor(private readonly db: Database) {}

  @Get()
  @SignedIn()
  @Lists(NamedRef, 'List award domains')
  async list(@Query() query: PageQuery) {
    return Page.of((await this.db.findAll(AwardDomain)).sort(byName), query).map(present);
  }

  @Get(':id')
  @SignedIn()
  @Returns(NamedRef, 'Read an award domain')
  async read(@Param('id') id: string) {
    return present(await find(this.db, id));
  }

  @Post()
  @Needs(AwardAbilities.manage)
  @Creates(NamedRef, 'Add an award domain')
  async create(@Acting() actor: Actor, @Body() input: AwardDomainInput) {
    return present(await this.db.command(actor, (tx) => tx.insert(AwardDomain, input)));
  }

  @Patch(':id')
  @Needs(AwardAbilities.manage)
  @Returns(NamedRef, 'Rename an award domain')
  async rename(@Acting() actor: Actor, @Param('id') id: string, @Body() input: AwardDomainChanges) {
    return present(await this.db.command(actor, async (tx) => tx.update(AwardDomain, await find(tx, id), input)));
  }

  @Delete(':id')
  @Needs(AwardAbilities.manage)
  @ReturnsNothing('Delete an award domain that has no awards')
  delete(@Acting() actor: Actor, @Param('id') id: string) {
    return this.db.command(actor, async (tx) => {
      const domain = await find(tx, id);
      if (await tx.find(Award, { domain_id: domain.id })) throw conflict('IN_USE', 'This domain still has awards.');
      await tx.remove(AwardDomain, domain);
    });
  }
}
