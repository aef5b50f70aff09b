import { Controller, Get, Param } from '@nestjs/common';
import { ApiProperty } from '@nestjs/swagger';
import {
  Acting,
  Actor,
  Actors,
  Bare,
  CLEARABLE,
  Database,
  keyedOrEmpty,
  Network,
  notFound,
  Open,
  OPTIONAL,
  pick,
  ReturnsBare,
  type SettingFamily,
  Settings,
  Subjects,
  Text,
} from '@chancery/platform';
import { isInGoodStanding } from '../account-status';
import { ADULT_AGE, ageOf } from '../age';
import { nameFor } from '../disclosure';
import { ExtraFields } from '../extra-fields';
import { findByPublicId } from '../find-member';
import type { Member } from '../member';
import { PublicMembers } from './public-members';

export const KMP_PROFILE_PATH = 'members/public-profile/:id';

export const EXTERNAL_LINK_SETTINGS: SettingFamily = {
  prefix: 'Member.ExternalLink.',
  label: 'Links in public profiles',
  noun: 'a link',
  subject: Subjects.members,
  type: 'string',
  description: 'A link in each adult’s public profile. It can name public fields, as in {{additional_info->Key}}.',
  check: (value) => (/^https?:\/\//i.test(String(value)) ? undefined : 'must start with https:// or http://'),
};

const PhpMap = () =>
  ApiProperty({
    description: 'An empty list when there is nothing in it.',
    oneOf: [
      { type: 'object', additionalProperties: true },
      { type: 'array', items: { type: 'string' }, maxItems: 0 },
    ],
  });

/** For a minor, or someone of unknown age, it holds only the name, a null `branch` and two empty maps. Visitors get no minor's name. */
class KmpProfile {
  @Text() sca_name!: string;
  @Text(OPTIONAL) public_id?: string;
  @Text(CLEARABLE) title?: string | null;
  @Text(CLEARABLE) pronunciation?: string | null;
  @Text({ ...CLEARABLE, description: 'Always null: every member keeps the kingdom’s time.' }) timezone?: string | null;
  @Text(CLEARABLE) branch?: string | null;
  @PhpMap() publicLinks!: object;
  @PhpMap() publicAdditionalInfo!: object;
}

/** The link for this member, unless it names a value that they lack or that is not public. */
function fillLink(template: string, member: Member, extras: Record<string, unknown>): string | undefined {
  const values = new Map<string, unknown>([
    ...Object.entries(pick(member, ['public_id', 'sca_name', 'title'])),
    ...Object.entries(extras).map(([key, value]) => [`additional_info->${key}`, value] as const),
  ]);
  const parts = template
    .split(/\{\{(.*?)\}\}/)
    .map((part, index) => (index % 2 ? encodeURIComponent(String(values.get(part.trim()) ?? '')) : part));
  return parts.some((part, index) => index % 2 && !part) ? undefined : parts.join('');
}

/** The profile that kingdom websites fetch from KMP, at KMP's path and without the envelope. */
@Controller()
export class KmpProfileController {
  constructor(
    private readonly db: Database,
    private readonly actors: Actors,
    private readonly settings: Settings,
    private readonly extras: ExtraFields,
    private readonly publicMembers: PublicMembers,
  ) {}

  @Get(KMP_PROFILE_PATH)
  @Open()
  @ReturnsBare(KmpProfile, 'Read a public profile in KMP’s layout, by public id')
  async read(@Acting() actor: Actor, @Network() network: string, @Param('id') public_id: string) {
    await this.publicMembers.count(actor, network);
    const member = await findByPublicId(this.db, public_id);
    if (!member || !isInGoodStanding(member, actor.calendar)) throw notFound('Member');
    if ((ageOf(member, actor.calendar) ?? 0) < ADULT_AGE) {
      return new Bare<KmpProfile>({
        sca_name: nameFor(actor, member),
        branch: null,
        publicLinks: [],
        publicAdditionalInfo: [],
      });
    }
    const extras = this.extras.valuesFor(await this.actors.anonymous(), member, member.additional_info);
    const { prefix } = EXTERNAL_LINK_SETTINGS;
    const links = this.settings.rows
      .filter(({ name, secret }) => name.startsWith(prefix) && !secret)
      .map(({ name, value }): [string, string | undefined] => [
        name.slice(prefix.length),
        fillLink(String(value), member, extras),
      ]);
    return new Bare<KmpProfile>({
      ...pick(member, ['public_id', 'sca_name', 'title', 'pronunciation']),
      timezone: null,
      publicLinks: keyedOrEmpty(links.filter(([, link]) => link)),
      publicAdditionalInfo: keyedOrEmpty(Object.entries(extras)),
    });
  }
}
