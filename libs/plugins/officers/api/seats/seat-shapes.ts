import {
  DayField,
  Flag,
  Instant,
  Int,
  NamedRef,
  Nested,
  NULLABLE,
  OPTIONAL,
  PageQuery,
  Text,
} from '@chancery/platform';
import { ReportingLine, TermSummary } from '../terms/term-shapes';

export class SeatsQuery {
  @Int(OPTIONAL) department_id?: number;
}

/** What anyone may know of a current officer. */
export class PublicHolder {
  @Text() sca_name!: string;
  @Text(NULLABLE) deputy_description!: string | null;
  @Text({ nullable: true, description: 'The office’s address, not the member’s.' }) email_address!: string | null;
  @DayField(NULLABLE) expires_on!: string | null;
}

export class ListedOfficersQuery extends PageQuery {
  @Text(OPTIONAL) branch_id?: string;
  @Text({ optional: true, description: 'Words of an office, a name, a branch or a department.' }) search?: string;
}

export class ListedOfficer extends PublicHolder {
  @Text() office_name!: string;
  @Text() department_name!: string;
  @Nested(() => NamedRef) branch!: NamedRef;
}

export class PublicSeat {
  @Text() key!: string;
  @Text({ nullable: true, description: 'The `key` of the seat that this one reports to.' }) reports_to_key!:
    string | null;
  @Int() office_id!: number;
  @Text() office_name!: string;
  @Int() department_id!: number;
  @Text() department_name!: string;
  @Nested(() => NamedRef) branch!: NamedRef;
  @Flag() required!: boolean;
  @Nested(() => PublicHolder, { list: true }) holders!: PublicHolder[];
}

export class BranchSeat {
  @Int() office_id!: number;
  @Text() office_name!: string;
  @Text() department_name!: string;
  @Flag() required!: boolean;
  @Flag() is_deputy!: boolean;
  @Flag({ description: 'Nobody in good standing holds it now.' }) vacant!: boolean;
  @Nested(() => ReportingLine, NULLABLE) reports_to!: ReportingLine | null;
  @Nested(() => TermSummary, { list: true, description: 'Current and upcoming.' }) terms!: TermSummary[];
  @Text({ list: true }) actions!: string[];
}

class OfficerName {
  @Text({ description: 'The public id. Empty where a minor’s name is withheld from a visitor.' }) id!: string;
  @Text() sca_name!: string;
}

export class BranchOfficer {
  @Text() office!: string;
  @Text() department!: string;
  @Nested(() => OfficerName) member!: OfficerName;
  @Text({ description: 'The office’s address, or empty.' }) email_address!: string;
  @Instant() start_on!: Date;
  @Instant(NULLABLE) expires_on!: Date | null;
}

export class BranchOfficers {
  @Nested(() => BranchOfficer, { list: true, description: 'The current officers, while the Officers plugin is on.' })
  officers!: BranchOfficer[];
}
