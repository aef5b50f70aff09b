import { Flag, Int, Nested, OneOf, Text } from '@chancery/platform';

export class KmpReason {
  @OneOf(['repaired', 'kept', 'left']) outcome!: 'repaired' | 'kept' | 'left';
  @Text() reason!: string;
  @Int() rows!: number;
  @Int({ list: true, description: 'KMP’s ids of the first few.' }) ids!: number[];
}

export class KmpTableReport {
  @Text() table!: string;
  @Int({ description: '`imported` and `left` add up to this.' }) read!: number;
  @Int() imported!: number;
  @Int({ description: 'Those of the imported that were changed.' }) repaired!: number;
  @Int({ description: 'Kept in the archive table.' }) left!: number;
  @Nested(() => KmpReason, { list: true }) reasons!: KmpReason[];
}

export class KmpFileFault {
  @Text({ description: 'Within the folder.' }) path!: string;
  @Text({ description: 'What it was called when it was sent to KMP.' }) name!: string;
  @Text() reason!: string;
}

export class KmpFilesReport {
  @Int() added!: number;
  @Int({ description: 'Photos and cards that have been replaced or answered here.' }) outdated!: number;
  @Nested(() => KmpFileFault, { list: true }) missing!: KmpFileFault[];
  @Nested(() => KmpFileFault, { list: true }) damaged!: KmpFileFault[];
}

export class KmpNeedlessPolicy {
  @Text() policy!: string;
  @Text() reason!: string;
}

export class KmpReport {
  @Flag({ description: 'False after a dry run.' }) applied!: boolean;
  @Text() format!: string;
  @Nested(() => KmpTableReport, { list: true }) tables!: KmpTableReport[];
  @Text({ list: true, description: 'Tables that Chancery has no use for yet.' }) unused_tables!: string[];
  @Text({ list: true, description: 'Policies with no counterpart, which grant nothing.' }) unmapped_policies!: string[];
  @Nested(() => KmpNeedlessPolicy, { list: true, description: 'Policies that need no counterpart.' })
  needless_policies!: KmpNeedlessPolicy[];
  @Nested(() => KmpFilesReport, { optional: true, description: 'Only the command can bring files.' })
  files?: KmpFilesReport;
  @Text({ list: true }) next_steps!: string[];
}

export class KmpProgress {
  @Text() stage!: string;
  @Int({ description: 'Of this stage.' }) percent!: number;
}
