import { Flag, JsonObject, Text } from '@chancery/platform';

export class MailWordingInput {
  @Text({ most: 500 }) subject!: string;
  @Text({ most: 20_000, description: 'Liquid and Markdown.' }) body!: string;
}

export class MailTemplateDetail extends MailWordingInput {
  @Text() key!: string;
  @Text() description!: string;
  @Flag({ description: 'Whether the kingdom has its own wording.' }) edited!: boolean;
  @Flag({ description: 'Whether it holds a secret link. Only a super user may then reword it.' })
  carries_token!: boolean;
  @JsonObject({ description: 'Each variable, with an example.' }) variables!: object;
}

export class MailMessage {
  @Text() to!: string;
  @Text() subject!: string;
  @Text() text!: string;
  @Text() html!: string;
}
