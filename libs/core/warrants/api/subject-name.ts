// The one place where core knows of a plugin: 0.1.0 named a warrant's subject by `member_role_id` or `officer_id`.
import { Int, NULLABLE, type Sql, sql, Text } from '@chancery/platform';

export type ReleasedField = 'member_role_id' | 'officer_id';

interface Kind {
  type: string;
  field?: ReleasedField;
}

/** Names what a warrant is for. */
export class SubjectName {
  @Text({ optional: true, description: 'A kind of subject, as a warrant gives it. It goes with `subject_id`.' })
  subject_type?: string;
  @Text({ optional: true, description: 'The subject’s id.' }) subject_id?: string;
  @Text({ optional: true, description: 'A grant, in place of those two.' }) member_role_id?: string;
  @Int({ optional: true, description: 'An office term, in place of those two.' }) officer_id?: number;
}

export class SubjectFields {
  @Text({ description: 'The kind of record that it is for.' }) subject_type!: string;
  @Text({ nullable: true, description: 'That record’s id, while it exists.' }) subject_id!: string | null;
  @Text(NULLABLE) member_role_id!: string | null;
  @Int(NULLABLE) officer_id!: number | null;
}

export const WAYS_TO_NAME = 'either a member_role_id, an officer_id, or a subject_type with its subject_id';

export const namesOneSubject = ({ member_role_id, officer_id, subject_type, subject_id }: SubjectName): boolean =>
  [member_role_id, officer_id, subject_type].filter((value) => value !== undefined).length === 1 &&
  (subject_type === undefined) === (subject_id === undefined);

/** The kind that is named, and the record by its `ref` or by its row's `id`. */
export function readName<K extends Kind>(name: SubjectName, kinds: K[]): { kind?: K; ref?: string; id?: number } {
  const having = (field: ReleasedField) => kinds.find((kind) => kind.field === field);
  if (name.officer_id !== undefined) return { kind: having('officer_id'), id: name.officer_id };
  if (name.member_role_id !== undefined) return { kind: having('member_role_id'), ref: name.member_role_id };
  return { kind: kinds.find(({ type }) => type === name.subject_type), ref: name.subject_id };
}

export function writeName(subject: { subject_type: string; subject_id: number; ref: string }, kinds: Kind[]) {
  const name: SubjectName = { subject_type: subject.subject_type, subject_id: subject.ref };
  const released = [{ member_role_id: subject.ref }, { officer_id: subject.subject_id }];
  return released.find((one) => readName(one, kinds).kind?.type === subject.subject_type) ?? name;
}

/** The columns of `SubjectFields`, for `warrants w`. */
export function subjectFields(kinds: (Kind & { subjects: Sql })[]): Sql {
  const ref = (among: typeof kinds) =>
    sql`CASE w.subject_type ${sql.join(
      among.map(
        ({ type, subjects }) =>
          sql`WHEN ${type} THEN (SELECT s.ref::text FROM (${subjects}) s WHERE s.subject_id = w.subject_id)`,
      ),
      ' ',
    )} END`;
  const having = (field: ReleasedField) => kinds.filter((kind) => kind.field === field);
  return sql`w.subject_type, ${ref(kinds)} AS subject_id, ${ref(having('member_role_id').slice(0, 1))} AS member_role_id,
    CASE WHEN w.subject_type = ANY(${having('officer_id').map(({ type }) => type)}) THEN w.subject_id END AS officer_id`;
}
