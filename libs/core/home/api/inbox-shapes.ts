import { Flag, Instant, Int, JsonObject, Nested, NULLABLE, OneOf, OPTIONAL, Text } from '@chancery/platform';

export class AttentionLine {
  @OneOf(['act', 'warn', 'hold']) kind!: 'act' | 'warn' | 'hold';
  @Text() title!: string;
  @Text() detail!: string;
  @Text(NULLABLE) path!: string | null;
  @Text({ optional: true, description: 'The words on a button that leads to `path`.' }) remedy?: string;
}

class InboxFieldDetail {
  @Text() name!: string;
  @Text() label!: string;
  @OneOf(['prose', 'text', 'day', 'member']) type!: string;
  @Flag(OPTIONAL) required?: boolean;
  @Text({ optional: true, nullable: true }) value?: string | null;
  @Text({ optional: true, description: 'A route that lists the members to choose from.' }) choices_from?: string;
}

class InboxAnswerDetail {
  @Text() key!: string;
  @Text() label!: string;
  @OneOf(['yes', 'no'], OPTIONAL) tone?: 'yes' | 'no';
  @Text() effect!: string;
  @OneOf(['PUT'], { optional: true, description: 'POST, if it is missing.' }) method?: 'PUT';
  @Text({ description: 'The route to call, under /api/v1.' }) path!: string;
  @JsonObject(OPTIONAL) body?: object;
  @Nested(() => InboxFieldDetail, { optional: true, list: true }) fields?: InboxFieldDetail[];
}

class InboxAttachment {
  @Text() label!: string;
  @Text() url!: string;
  @Text() type!: string;
}

class InboxItemDetail {
  @Text() key!: string;
  @Text() title!: string;
  @Text() detail!: string;
  @Instant(NULLABLE) since!: Date | null;
  @Flag({ description: 'It has waited for a week.' }) late!: boolean;
  @Text(NULLABLE) path!: string | null;
  @Text({ optional: true, list: true }) lines?: string[];
  @Nested(() => InboxAttachment, OPTIONAL) attachment?: InboxAttachment;
  @Nested(() => InboxAnswerDetail, { list: true }) answers!: InboxAnswerDetail[];
}

class InboxGroupDetail {
  @Text() label!: string;
  @Int() total!: number;
  @Text(NULLABLE) path!: string | null;
  @Nested(() => InboxItemDetail, { list: true }) items!: InboxItemDetail[];
}

export class Inbox {
  @Int({ description: 'How many things wait for the caller.' }) waiting!: number;
  @Nested(() => InboxGroupDetail, { list: true }) groups!: InboxGroupDetail[];
  @Nested(() => AttentionLine, { list: true, description: 'What `GET /home` lists, less what the groups hold.' })
  lines!: AttentionLine[];
}
