import { PartialType } from '@nestjs/swagger';
import {
  CLEARABLE,
  Flag,
  Int,
  JsonValue,
  NamedRef,
  Nested,
  NULLABLE,
  OneOf,
  OPTIONAL,
  Prose,
  RecordRef,
  Text,
} from '@chancery/platform';
import { RETENTION_ANCHORS, type RetentionPolicy } from './retention';

export class WaiverTypeInput {
  @Text() name!: string;
  @Prose(CLEARABLE) description?: string | null;
  @Flag({ optional: true, description: 'No gathering owes a type that is out of use.' }) is_active?: boolean;
  @Text({
    ...CLEARABLE,
    most: 2000,
    pattern: [/^https?:\/\/\S+$/i, 'must be a web address that starts with https://'],
    description: 'A link to the blank form.',
  })
  template_url?: string | null;
  @JsonValue({
    description:
      '`{anchor, duration: {years, months, days}}`. The anchor is `gathering_end_date`, `upload_date` or `permanent`.',
  })
  retention_policy!: unknown;
  @RecordRef({ list: true, optional: true, description: 'A gathering with any of these activities owes it.' })
  gathering_activity_ids?: string[];
  @Text({ list: true, ...CLEARABLE }) exemption_reasons?: string[] | null;
}

export class WaiverTypeChanges extends PartialType(WaiverTypeInput, { skipNullProperties: false }) {}

class WaiverDuration {
  @Int(OPTIONAL) years?: number;
  @Int(OPTIONAL) months?: number;
  @Int(OPTIONAL) days?: number;
}

class WaiverRetention implements RetentionPolicy {
  @OneOf(RETENTION_ANCHORS) anchor!: RetentionPolicy['anchor'];
  @Nested(() => WaiverDuration, OPTIONAL) duration?: WaiverDuration;
}

export class WaiverTypeDetail extends NamedRef {
  @Text(NULLABLE) description!: string | null;
  @Flag() is_active!: boolean;
  @Text(NULLABLE) template_url!: string | null;
  @Flag() has_file!: boolean;
  @Text({ nullable: true, description: 'The blank form: the stored file, or else the link.' }) form_url!: string | null;
  @Nested(() => WaiverRetention) retention_policy!: WaiverRetention;
  @Text({ list: true }) gathering_activity_ids!: string[];
  @Text({ list: true }) exemption_reasons!: string[];
}
