import { makeMember, type TestKingdom } from '@chancery/testing';

export const PASSWORD = 'correct horse battery staple';

export async function withPassword(kingdom: TestKingdom, member?: any) {
  member ??= await makeMember(kingdom);
  await kingdom.admin.put(`/members/${member.id}/password`, { password: PASSWORD });
  return member;
}

export const login = (
  kingdom: TestKingdom,
  email_address: string,
  password = PASSWORD,
  { from, headers, code }: any = {},
) => kingdom.nobody.call('POST', '/auth/login', { email_address, password, code }, headers, from);

/** The token in the latest mail to this address. */
export async function mailedToken(kingdom: TestKingdom, to: string) {
  return /token=([\w-]+)/.exec((await kingdom.mail(to)).at(-1)!.text)![1];
}
