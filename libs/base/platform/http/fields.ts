// One decorator for each field says both how it is validated and how the OpenAPI spec describes it.
import { applyDecorators, type Type as Class } from '@nestjs/common';
import { ApiProperty, type ApiPropertyOptions } from '@nestjs/swagger';
import { Transform, Type } from 'class-transformer';
import { ValidateBy, ValidateNested } from 'class-validator';
import { isDay, isEmailAddress, isInstant } from '@chancery/basics';

export interface FieldOptions {
  /** It may be left out. */
  optional?: boolean;
  /** It may be null. In a request, empty text is then null too. */
  nullable?: boolean;
  /** It is a list of such values, of at most 1,000. */
  list?: boolean;
  description?: string;
}

/** It may be left out, and null or empty text clears it. */
export const CLEARABLE = { optional: true, nullable: true };
export const OPTIONAL = { optional: true };
export const NULLABLE = { nullable: true };

const MOST_ITEMS = 1000;
export const MOST_INTEGER = 2_147_483_647;

interface Kind {
  schema: object;
  read?(value: unknown): unknown;
  /** What is wrong with the value, to follow the field's name. */
  fault(value: unknown): string | false;
}

function field({ schema, read = (value) => value, fault }: Kind, options: FieldOptions, ...more: PropertyDecorator[]) {
  const { optional = false, nullable, list, description } = options;
  const readOne = (value: unknown) => {
    const result = read(value);
    return result === '' && (nullable || optional) && !list ? (nullable ? null : '') : result;
  };
  const faultOf = (value: unknown): string | false => {
    if (value === undefined) return !optional && 'is required';
    if (value === null || value === '') return !nullable && 'is required';
    if (!list) return fault(value);
    if (!Array.isArray(value)) return 'must be a list';
    if (value.length > MOST_ITEMS) return `may hold at most ${MOST_ITEMS} items`;
    return value.map(fault).find(Boolean) ?? false;
  };
  return applyDecorators(
    ApiProperty({
      ...schema,
      required: !optional,
      nullable: 'oneOf' in schema ? undefined : nullable,
      isArray: list,
      description,
    } as ApiPropertyOptions),
    Transform(({ value }) =>
      list && nullable && value === '' ? null : list && Array.isArray(value) ? value.map(readOne) : readOne(value),
    ),
    ValidateBy({
      name: 'field',
      validator: { validate: (value) => !faultOf(value), defaultMessage: (args) => faultOf(args?.value) || '' },
    }),
    ...more,
  );
}

const trimmed = (value: unknown) => (typeof value === 'string' ? value.trim().normalize('NFC') : value);
const isRecord = (value: unknown) => typeof value === 'object' && value !== null && !Array.isArray(value);

export interface TextOptions extends FieldOptions {
  /** 255 unless given. */
  most?: number;
  pattern?: [RegExp, fault: string];
  /** Keeps the text exactly as sent, as for a password. */
  verbatim?: boolean;
}

export function Text({ most = 255, pattern, verbatim, ...options }: TextOptions = {}) {
  const fault = (value: unknown) => {
    if (typeof value !== 'string') return 'must be text';
    if (value.length > most) return `may be at most ${most} characters`;
    return Boolean(pattern && !pattern[0].test(value)) && pattern![1];
  };
  return field({ schema: { type: String }, read: verbatim ? undefined : trimmed, fault }, options);
}

/** A reason, description or note. */
export const Prose = (options: FieldOptions = {}) => Text({ most: 5000, ...options });

export function Email(options: FieldOptions = {}) {
  const fault = (value: unknown) => !isEmailAddress(value) && 'must be an e-mail address';
  return field({ schema: { type: String }, read: trimmed, fault }, options);
}

export function Int({
  least = 0,
  most = MOST_INTEGER,
  ...options
}: FieldOptions & { least?: number; most?: number } = {}) {
  const read = (value: unknown) => (typeof value === 'string' && /^-?\d+$/.test(value) ? Number(value) : value);
  const fault = (value: unknown) =>
    !(Number.isInteger(value) && (value as number) >= least && (value as number) <= most) &&
    `must be a whole number from ${least} to ${most}`;
  return field({ schema: { type: 'integer' }, read, fault }, options);
}

export function Decimal(options: FieldOptions = {}) {
  return field({ schema: { type: Number }, fault: (value) => !Number.isFinite(value) && 'must be a number' }, options);
}

const FLAGS = new Map<unknown, boolean>([['true', true], ['1', true], ['false', false], ['0', false]]); // prettier-ignore

export function Flag(options: FieldOptions = {}) {
  const fault = (value: unknown) => typeof value !== 'boolean' && 'must be true or false';
  return field({ schema: { type: Boolean }, read: (value) => FLAGS.get(value) ?? value, fault }, options);
}

/** Letter case does not matter in a request. */
export function OneOf(choices: readonly string[], options: FieldOptions = {}) {
  const fault = (value: unknown) => !choices.includes(value as string) && `must be one of: ${choices.join(', ')}`;
  const read = (value: unknown) =>
    choices.find((choice) => typeof value === 'string' && choice.toLowerCase() === value.toLowerCase()) ?? value;
  return field(
    { schema: { type: String, enum: options.nullable ? [...choices, null] : choices }, read, fault },
    options,
  );
}

/** `YYYY-MM-DD` */
export function DayField(options: FieldOptions = {}) {
  const fault = (value: unknown) => !isDay(value) && 'must be a date such as 2027-06-30';
  return field({ schema: { type: String, format: 'date' }, fault }, options);
}

/** A day or an instant in a request. `Calendar.startOf` and `endOf` resolve it. */
export function Bound(options: FieldOptions = {}) {
  const fault = (value: unknown) =>
    !isDay(value) && !isInstant(value) && 'must be a date such as 2027-06-30, or an ISO instant';
  const description = 'A date, which is a whole day in the kingdom’s zone, or an ISO instant.';
  return field({ schema: { type: String }, fault }, { description, ...options });
}

/** A `Date` in a response. */
export function Instant(options: FieldOptions = {}) {
  const fault = (value: unknown) => !isInstant(value) && 'must be an ISO instant';
  return field({ schema: { type: String, format: 'date-time' }, fault }, options);
}

/** A member's integer id or public id, which arrives as text. */
export function MemberRef(options: FieldOptions = {}) {
  const read = (value: unknown) => (typeof value === 'number' ? String(value) : value);
  const fault = (value: unknown) => !(typeof value === 'string' && value.length <= 32) && 'must be an id';
  // OpenAPI 3.0 allows `nullable` only beside a `type`.
  const schema = { type: Object, oneOf: [{ type: 'integer' }, { type: 'string', nullable: options.nullable }] };
  const listed = { type: 'array', items: { oneOf: schema.oneOf } };
  const description = 'A member’s id or public id.';
  const kind = { schema: options.list ? listed : schema, read, fault };
  return field(kind, { description, ...options }, ...(options.list ? [ApiProperty({ isArray: false })] : []));
}

/** Any record's integer id or public id, which arrives as text. */
export const RecordRef = MemberRef;

export function Nested(type: () => Class, options: FieldOptions = {}) {
  const fault = (value: unknown) => !isRecord(value) && 'must be an object';
  // Swagger knows a lazy type by the function's name.
  return field({ schema: { type: () => type() }, fault }, options, Type(type), ValidateNested());
}

/** An object with any keys. */
export function JsonObject(options: FieldOptions = {}) {
  const fault = (value: unknown) => !isRecord(value) && 'must be an object';
  return field({ schema: { type: Object, additionalProperties: true }, fault }, options);
}

/** Any JSON value. The service checks it. */
export function JsonValue({ optional, description }: FieldOptions = {}) {
  const validate = (value: unknown) => optional === true || value !== undefined;
  return applyDecorators(
    ApiProperty({ anyOf: [{}], required: !optional, description }),
    ValidateBy({ name: 'field', validator: { validate, defaultMessage: () => 'is required' } }),
  );
}
