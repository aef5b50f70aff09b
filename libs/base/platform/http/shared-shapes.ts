import { Bound, Int, JsonObject, Nested, OPTIONAL, Prose, Text } from './fields';

export class PageQuery {
  @Int({ optional: true, least: 1 }) page?: number;
  @Int({ optional: true, least: 1, description: 'Rows a page. One past the most is lowered to it.' }) limit?: number;
}

export class Pagination {
  @Int() total!: number;
  @Int() page!: number;
  @Int() per_page!: number;
  @Int() total_pages!: number;
}

export class CodedReason {
  @Text() code!: string;
  @Text() message!: string;
}

class ErrorBody extends CodedReason {
  @JsonObject({
    optional: true,
    description: '`fields` has a message for each field at fault; `reasons` explains a refusal.',
  })
  details?: object;
}

export class ErrorResponse {
  @Nested(() => ErrorBody) error!: ErrorBody;
}

/** Another record, by public id. */
export class NamedRef {
  @Text() id!: string;
  @Text() name!: string;
}

/** Another record, by integer id. */
export class NumberedRef {
  @Int() id!: number;
  @Text() name!: string;
}

export class WithActions {
  @Text({ list: true, description: 'What the caller may do with this record now.' }) actions!: string[];
}

export class ReasonInput {
  @Prose() reason!: string;
}

/** Ends something early: now, unless a date is given. */
export class EndInput extends ReasonInput {
  @Bound(OPTIONAL) expires_on?: string;
}
