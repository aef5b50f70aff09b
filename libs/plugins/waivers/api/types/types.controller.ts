import { Controller, Delete, Get, Param, Post, Req } from '@nestjs/common';
import type { FastifyRequest } from 'fastify';
import { openDocument, PDF_TYPE, receiveFiles, removeDocuments, storeDocument } from '@chancery/documents/api';
import { gatheringActivitiesInField } from '@chancery/gatherings/api';
import {
  Acting,
  Actor,
  Editable,
  NamedCatalogue,
  Needs,
  notFound,
  pick,
  raise,
  type Reader,
  Returns,
  ReturnsFile,
  SignedIn,
  sql,
  TakesFile,
  Transaction,
  unique,
} from '@chancery/platform';
import { formUrl } from '../requirements';
import { FORM_KIND, Waiver, WaiverAbilities, WaiverRequirement, WaiverType } from '../waiver';
import { readRetention } from './retention';
import { WaiverTypeChanges, WaiverTypeDetail, WaiverTypeInput } from './type-shapes';

const FORM_RULES = { types: [PDF_TYPE, 'image/png', 'image/jpeg'], mostMegabytes: 10 } as const;

/** Types hold for every branch. */
const requireKingdom = (actor: Actor) => actor.require(WaiverAbilities.manage, null);

async function tieToActivities(tx: Transaction, { id, name }: WaiverType, refs: string[]): Promise<void> {
  const activities = await gatheringActivitiesInField(tx, refs, 'gathering_activity_ids');
  const wanted = unique(activities.map((one) => one.id));
  const had = await tx.findAll(WaiverRequirement, { waiver_type_id: id });
  const dropped = had.filter((one) => !wanted.includes(one.gathering_activity_id));
  const added = wanted.filter((activity) => !had.some((one) => one.gathering_activity_id === activity));
  await tx.remove(WaiverRequirement, dropped, { label: name });
  const rows = added.map((gathering_activity_id) => ({ waiver_type_id: id, gathering_activity_id }));
  await tx.insertAll(WaiverRequirement, rows, { label: name });
}

@Controller('waivers/types')
@Editable(WaiverType)
export class WaiverTypesController extends NamedCatalogue({
  entity: WaiverType,
  one: 'a type of waiver',
  many: 'the types of waiver',
  what: 'Type of waiver',
  manage: WaiverAbilities.manage,
  shapes: { input: WaiverTypeInput, changes: WaiverTypeChanges, detail: WaiverTypeDetail },
  heldBy: [Waiver, 'waiver_type_id', 'Waivers of this type have been sent, so it stays. You can take it out of use.'],
}) {
  protected override readonly pageSizes = { usual: 200, most: 1000 };

  @Get(':id/form')
  @SignedIn()
  @ReturnsFile([...FORM_RULES.types], 'Read a type’s stored blank form')
  async readForm(@Param('id') id: string) {
    return openDocument(this.db, (await this.find(this.db, id)).document_id ?? raise(notFound('Blank form')));
  }

  @Post(':id/form')
  @Needs(WaiverAbilities.manage)
  @TakesFile()
  @Returns(WaiverTypeDetail, 'Store a type’s blank form')
  storeForm(@Acting() actor: Actor, @Param('id') id: string, @Req() request: FastifyRequest) {
    requireKingdom(actor);
    return receiveFiles(request, FORM_RULES, ([file]) =>
      this.replaceForm(actor, id, async (tx) => (await storeDocument(tx, FORM_KIND, file)).id),
    );
  }

  @Delete(':id/form')
  @Needs(WaiverAbilities.manage)
  @Returns(WaiverTypeDetail, 'Remove a type’s stored blank form')
  removeForm(@Acting() actor: Actor, @Param('id') id: string) {
    return this.replaceForm(actor, id, async () => null);
  }

  protected override async present(type: WaiverType): Promise<WaiverTypeDetail> {
    return {
      id: type.public_id,
      ...pick(type, ['name', 'description', 'is_active', 'template_url', 'retention_policy', 'exemption_reasons']),
      has_file: type.document_id !== null,
      form_url: formUrl(type),
      gathering_activity_ids: await this.db.column(sql`SELECT a.public_id FROM waivers_requirements r
        JOIN gathering_activities a ON a.id = r.gathering_activity_id AND a.deleted IS NULL
        WHERE r.waiver_type_id = ${type.id} ORDER BY r.id`),
    };
  }

  protected override async store(tx: Transaction, values: object, row?: WaiverType): Promise<WaiverType> {
    requireKingdom(tx.actor);
    const { gathering_activity_ids, retention_policy, exemption_reasons, ...plain }: WaiverTypeChanges = values;
    const fields = {
      ...plain,
      ...(retention_policy !== undefined && { retention_policy: readRetention(retention_policy) }),
      ...(exemption_reasons !== undefined && { exemption_reasons: unique(exemption_reasons ?? []).filter(Boolean) }),
    };
    const type = await super.store(tx, fields, row);
    if (gathering_activity_ids) await tieToActivities(tx, type, gathering_activity_ids);
    return type;
  }

  protected override find(reader: Reader, id: string | number): Promise<WaiverType> {
    if (reader instanceof Transaction) requireKingdom(reader.actor);
    return super.find(reader, id);
  }

  private async replaceForm(actor: Actor, id: string, store: (tx: Transaction) => Promise<number | null>) {
    const changed = await this.db.command(actor, async (tx) => {
      const type = await this.find(tx, id);
      const stored = await tx.update(WaiverType, type, { document_id: await store(tx) });
      await removeDocuments(tx, [type.document_id]);
      return stored;
    });
    return this.present(changed);
  }
}
