import { GatheringAbilities, GATHERINGS_SECTION } from '@chancery/gatherings/api';
import { Domain } from '@chancery/platform';
import { FieldJobs } from './field-jobs';
import { createField, FieldRecord, keepStewardship, Pack } from './field-record';
import { OwnSignIns, SampleField } from './field-upkeep';
import { FieldController } from './field.controller';
import { GateWatcher } from './gate-watcher';
import { Packs } from './packs';
import { PASS_REFUSED, ReceiveRecords } from './receive-records';
import { SignInsController } from './sign-ins.controller';

@Domain({
  name: 'Field',
  description: 'The gate, the list table and authorizing, on devices that have no signal.',
  controllers: [FieldController, SignInsController],
  providers: [FieldJobs, GateWatcher, Packs, ReceiveRecords, OwnSignIns, SampleField],
  entities: [Pack, FieldRecord],
  migrations: [createField, keepStewardship],
  mail: [PASS_REFUSED],
  navigation: [
    {
      label: 'In the field',
      path: '/field',
      about: 'Work a gate or a list table, or authorize, with no signal.',
      keywords: 'offline gate troll sign in list table marshal',
      section: GATHERINGS_SECTION,
      order: 30,
      icon: 'field',
      access: 'signed-in',
      listedFor: [GatheringAbilities.gate],
    },
  ],
  glossary: { 'list table': 'Where fighters enter a tournament, and their authorizations are checked.' },
})
export class FieldModule {}
