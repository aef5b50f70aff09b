import { isDeepStrictEqual } from 'node:util';
import { Injectable } from '@nestjs/common';
import { BranchTrees } from '@chancery/branches/api';
import {
  type Actor,
  AuditEntry,
  Database,
  Instant,
  JsonValue,
  Nested,
  NULLABLE,
  Text,
  unique,
} from '@chancery/platform';
import { withoutAge } from '../disclosure';
import { ExtraFields } from '../extra-fields';
import { idsOf } from '../find-member';
import { Member } from '../member';
import { seesPrivate } from '../privacy';

class FieldChange {
  @Text() field!: string;
  @JsonValue() before!: unknown;
  @JsonValue() after!: unknown;
}

export class MemberChange {
  @Instant() at!: Date;
  @Text() actor_name!: string;
  @Text() action!: string;
  @Text(NULLABLE) reason!: string | null;
  @Nested(() => FieldChange, { list: true }) changes!: FieldChange[];
}

/** A member's audit entries, newest first, with only the fields that the reader may see. */
@Injectable()
export class MemberHistory {
  constructor(
    private readonly db: Database,
    private readonly extras: ExtraFields,
    private readonly trees: BranchTrees,
  ) {}

  async of(actor: Actor, member: Member): Promise<MemberChange[]> {
    const entries = await this.db.findAll(AuditEntry, {
      entity_type: 'members',
      entity_id: await idsOf(this.db, member),
    });
    const tree = await this.trees.get();
    const guardianIds = entries
      .flatMap(({ before, after }) => [before?.guardian_id, after?.guardian_id])
      .filter(Boolean) as number[];
    const guardians = await this.db.findAll(Member, { id: guardianIds }, { withDeleted: true });
    const whole = seesPrivate(actor, member);
    const readable = (values: AuditEntry['after']): Record<string, unknown> => {
      const { additional_info, public_id, branch_id, guardian_id, ...rest } = this.extras.mask(actor, member, values);
      if (!whole) rest.account_status = withoutAge(rest.account_status);
      const guardian = guardians.find(({ id }) => id === guardian_id)?.sca_name;
      return { ...rest, ...(additional_info as object), branch: tree.get(branch_id as number)?.name, guardian };
    };
    return entries.reverse().flatMap(({ at, actor_name, action, reason, ...entry }) => {
      const [before, after] = [readable(entry.before), readable(entry.after)];
      const changes = unique([...Object.keys(before), ...Object.keys(after)])
        .map((field) => ({ field, before: before[field] ?? null, after: after[field] ?? null }))
        .filter((change) => !isDeepStrictEqual(change.before, change.after));
      // That a hidden field changed is hidden too, and a reason can say anything.
      if (!changes.length && (!whole || action === 'changed')) return [];
      return [{ at, actor_name, action, reason: whole ? reason : null, changes }];
    });
  }
}
