import { Column, Entity, ForeignKey } from 'typeorm';
import { Stamped } from '@chancery/platform';

/** A member who has asked to be left out of the public order of precedence. */
@Entity('awards_opt_outs')
export class OptOut extends Stamped {
  @Column('int', { unique: true }) @ForeignKey('members') member_id!: number;
}
