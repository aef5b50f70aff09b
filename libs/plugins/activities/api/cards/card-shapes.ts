import { CLEARABLE, DayField, Flag, Instant, JsonObject, Nested, NULLABLE, OPTIONAL, Text } from '@chancery/platform';

export class CardLine {
  @Text() activity!: string;
  @Text() activity_group!: string;
  @DayField({ nullable: true, description: 'The last day.' }) expires_on!: string | null;
}

export class LiveCard {
  @Text() sca_name!: string;
  @Flag({ description: 'The account holds its authorizations: it is not suspended, inactive or expired.' })
  in_good_standing!: boolean;
  @Nested(() => CardLine, { list: true }) authorizations!: CardLine[];
  @Text({
    ...NULLABLE,
    description: 'Null without a photo, or if the reader may not read the member’s authorizations.',
  })
  photo_url!: string | null;
}

export class Card extends LiveCard {
  @Text(NULLABLE) branch_name!: string | null;
  @Text(CLEARABLE) membership_number?: string | null;
  @DayField(CLEARABLE) membership_expires_on?: string | null;
  @Flag(OPTIONAL) membership_verified?: boolean;
  @DayField(CLEARABLE) background_check_expires_on?: string | null;
  @Text({ list: true, description: 'The activities that the member may approve.' }) may_authorize!: string[];
  @Instant() issued_at!: Date;
  @Text({
    nullable: true,
    description:
      'What the QR code holds: the checker’s address, with the signed card after `#`. Null without authorizations.',
  })
  code!: string | null;
  @Text({
    nullable: true,
    description: 'Likewise, for a member in good standing who has none. A gate knows them by it.',
  })
  gate_code!: string | null;
}

export class CardCheckInput {
  @Text({ most: 8000, description: 'The signed card.' }) code!: string;
}

export class TrustedKey {
  @Text() kid!: string;
  @JsonObject({ description: 'A JSON Web Key.' }) key!: object;
  @Instant() created!: Date;
}

export class Revocation {
  @Text({ description: 'A hash that only the bearer of a card can match.' }) mark!: string;
  @Instant({ description: 'When the authorization stops.' }) from!: Date;
  @Instant({ nullable: true, description: 'Cards made after this are not affected.' }) decided_at!: Date | null;
}

export class CardTrust {
  @Instant() as_of!: Date;
  @Text() time_zone!: string;
  @Nested(() => TrustedKey, { list: true }) keys!: TrustedKey[];
  @Nested(() => Revocation, { list: true }) revocations!: Revocation[];
}

export class RotationInput {
  @Flag({ optional: true, description: 'Makes every card signed so far fail, as after a leak.' })
  distrust_old_keys?: boolean;
}
