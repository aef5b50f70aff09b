import { Instant, NamedRef, Nested, OPTIONAL, Text } from '@chancery/platform';

export class TemplateNoticeInput {
  @Text() name!: string;
  @Text() branch_id!: string;
}

export class TemplateNoticeChanges {
  @Text(OPTIONAL) name?: string;
}

export class TemplateNoticeDetail extends NamedRef {
  @Nested(() => NamedRef) branch!: NamedRef;
  @Instant() created!: Date;
  @Text({ list: true }) actions!: string[];
}
