import { Injectable } from '@nestjs/common';
import {
  type Actor,
  Contributes,
  type Dated,
  extensionPoint,
  type Reader,
  Registry,
  type Sql,
  sql,
} from '@chancery/platform';
import { DIRECT_GRANT } from '@chancery/rbac/api';
import { readName, type ReleasedField, type SubjectName } from './subject-name';

export interface SubjectKey {
  subject_type: string;
  subject_id: number;
}

/** What a warrant is for: a direct grant, or a record such as an office term. */
export interface WarrantSubject extends SubjectKey, Dated {
  member_id: number;
  branch_id: number | null;
  name: string;
  /** Its id in the API, which a roster's line gives as `subject_id`. */
  ref: string;
}

export interface SubjectKind {
  /** Also the `source_type` of the grants that such records give. */
  readonly type: string;
  /** Only for the kinds that have a field of their own in a roster's line. Any kind can be named by its type. */
  readonly field?: ReleasedField;
  /** A query for every `WarrantSubject` of this kind, with `needs_warrant`. */
  readonly subjects: Sql;
  /** The heading under which "Renew warrants" lists a subject, `s`. */
  readonly group?: Sql;
  /** Lets someone request a warrant without `warrants.request`. */
  mayRequest?(actor: Actor, subject: WarrantSubject): boolean;
}
export const WARRANT_SUBJECTS = extensionPoint<SubjectKind>('warrant subjects');

export const subjectKey = ({ subject_type, subject_id }: SubjectKey) => `${subject_type} ${subject_id}`;

/** A condition that matches these subjects' rows. */
export function forSubjects(keys: SubjectKey[]): Sql {
  return sql`(subject_type, subject_id) IN (SELECT * FROM
    unnest(${keys.map((key) => key.subject_type)}::text[], ${keys.map((key) => key.subject_id)}::int[]))`;
}

@Injectable()
@Contributes(WARRANT_SUBJECTS)
export class GrantSubjects implements SubjectKind {
  readonly type = DIRECT_GRANT;
  readonly field = 'member_role_id';
  readonly subjects = sql`SELECT ${DIRECT_GRANT}::text AS subject_type, g.id AS subject_id, g.public_id AS ref,
      g.member_id, g.branch_id, concat_ws(' at ', r.name, b.name) AS name, g.start_on, g.expires_on,
      g.source_type = ${sql.raw(`'${DIRECT_GRANT}'`)} AND EXISTS (SELECT FROM role_permissions rp JOIN permissions p ON p.id = rp.permission_id
        WHERE rp.role_id = r.id AND p.requires_warrant AND p.deleted IS NULL) AS needs_warrant
    FROM member_roles g JOIN roles r ON r.id = g.role_id LEFT JOIN branches b ON b.id = g.branch_id`;
}

@Injectable()
export class WarrantSubjects {
  constructor(private readonly registry: Registry) {}

  get kinds(): SubjectKind[] {
    return this.registry.active(WARRANT_SUBJECTS);
  }

  /** Also those whose plugins are off, since their warrants are still read, signed and ended. */
  get allKinds(): SubjectKind[] {
    return this.registry.all(WARRANT_SUBJECTS);
  }

  /** By `subjectKey`. A pending warrant stays signable while its subject's plugin is off. */
  async find(reader: Reader, keys: SubjectKey[]): Promise<Map<string, WarrantSubject>> {
    const found = new Map<string, WarrantSubject>();
    for (const { type, subjects } of this.allKinds) {
      const ids = keys.filter((key) => key.subject_type === type).map((key) => key.subject_id);
      const query = sql`SELECT * FROM (${subjects}) s WHERE subject_id = ANY(${ids})`;
      for (const subject of ids.length ? await reader.rows<WarrantSubject>(query) : [])
        found.set(subjectKey(subject), subject);
    }
    return found;
  }

  /** The subject that each line of a roster names, if there is one. A grant that a term gave stands for that term. */
  async named(tx: Reader, lines: SubjectName[]) {
    const names = lines.map((line) => readName(line, this.allKinds));
    const byRef = new Map<string, SubjectKey>();
    for (const kind of this.allKinds) {
      const refs = names.flatMap(({ kind: named, ref }) => (named === kind && ref ? ref : []));
      for (const key of refs.length ? await tx.rows<SubjectKey & { ref: string }>(this.keysOf(kind, refs)) : [])
        byRef.set(`${kind.type} ${key.ref}`, key);
    }
    const keys = names.map(
      ({ kind, ref, id }) =>
        kind && (id === undefined ? byRef.get(`${kind.type} ${ref}`) : { subject_type: kind.type, subject_id: id }),
    );
    const found = await this.find(
      tx,
      keys.filter((key) => key !== undefined),
    );
    return keys.map((key) => key && found.get(subjectKey(key)));
  }

  private keysOf({ type, subjects }: SubjectKind, refs: string[]): Sql {
    if (type !== DIRECT_GRANT)
      return sql`SELECT ref, subject_type, subject_id FROM (${subjects}) s WHERE ref::text = ANY(${refs})`;
    const types = this.allKinds.map((kind) => kind.type);
    return sql`SELECT public_id AS ref,
        CASE WHEN source_type = ANY(${types}) THEN source_type ELSE ${DIRECT_GRANT} END AS subject_type,
        CASE WHEN source_type = ANY(${types}) THEN COALESCE(source_id, id) ELSE id END AS subject_id
      FROM member_roles WHERE public_id = ANY(${refs})`;
  }
}
