/** Every form that a value may take. A text is a type (`string:date`, `null`, `any`) or a named shape (`#Branch`). */
export type Shape = Form[];
export type Form = string | { type: string; values: unknown[] } | { list: Shape } | { fields: Fields };

/** The name of one that may be left out ends in `?`. */
export type Fields = Record<string, Shape>;

export const fieldName = (name: string, required: boolean | undefined) => (required ? name : `${name}?`);

function formOf(schema: any, type: string): Form {
  if (type === 'array') return { list: shapeOf(schema.items) };
  if (schema.enum) return { type, values: schema.enum.filter((value: unknown) => value !== null) };
  if (type !== 'object') return schema.format ? `${type}:${schema.format}` : type;
  const fields = Object.entries(schema.properties ?? {}).map(([name, property]) => [
    fieldName(name, schema.required?.includes(name)),
    shapeOf(property),
  ]);
  return { fields: Object.fromEntries(fields) };
}

function formsOf(schema: any): Shape {
  if (schema.$ref) return [`#${schema.$ref.split('/').at(-1)}`];
  if (schema.allOf?.length > 1) throw new Error('The contract cannot yet describe an allOf of several schemas.');
  const choices = schema.allOf ?? schema.oneOf ?? schema.anyOf;
  if (choices) return choices.flatMap(shapeOf);
  if (schema.enum?.every((value: unknown) => value === null)) return ['null'];
  const types: string[] = [schema.type ?? (schema.properties ? 'object' : 'any')].flat();
  return types.map((type) => (type === 'null' ? type : formOf(schema, type)));
}

/** A JSON schema without its prose, and the same however OpenAPI 3.0 or 3.1 lets it be spelt. */
export const shapeOf = (schema: any = {}): Shape => [
  ...new Set([...formsOf(schema), ...(schema.nullable ? ['null'] : [])]),
];
