// Few listed passwords are 12 characters long. At that length people pad a common word, repeat one or run along the keys.

/** How many of the list's first entries are refused even when padded with digits and signs. */
const MOST_COMMON = 3000;
const OBVIOUS_HERE = `chancery kingdom sca kmp seneschal marshal herald warrant creativeanachronism administrator
  passphrase mypassword newpassword thisismypassword thisisapassword`.split(/\s+/);

const RUNS = [
  '01234567890123456789012345',
  '12345678910111213',
  'abcdefghijklmnopqrstuvwxyz',
  'qwertyuiopasdfghjklzxcvbnm',
  'qwertyuiop[]asdfghjkl;',
  '1234567890-=',
  '1234567890qwertyuiop',
  'qwertyasdfghzxcvbn',
  '1q2w3e4r5t6y7u8i9o0p',
  'q1w2e3r4t5y6u7i8o9p0',
  '1qaz2wsx3edc4rfv5tgb',
  'zaq12wsxcde34rfv',
  'qazwsxedcrfvtgbyhn',
  '123qweasdzxc123',
  '1234qwerasdfzxcv',
  'a1b2c3d4e5f6g7h8',
  '112233445566778899',
].flatMap((run) => [run, [...run].reverse().join('')]);

const LOOK_ALIKES: Record<string, string> = { '@': 'a', 4: 'a', 3: 'e', 1: 'i', 0: 'o', $: 's', 5: 's' };

const isRun = (text: string) => RUNS.some((run) => run.includes(text));

/** Judges the password as a whole, so a passphrase made of ordinary words passes. */
export async function isCommonPassword(password: string): Promise<boolean> {
  const listed = (await import('@zxcvbn-ts/language-common')).dictionary['passwords-common'];
  const text = password.toLowerCase();
  const unit = text.slice(0, (text + text).indexOf(text, 1));
  const repeated = unit !== text && unit.length < 8;
  if (repeated || new Set(text).size < 4 || isRun(unit) || listed.includes(unit)) return true;
  const core = /\p{L}(.*\p{L})?/su.exec(unit)?.[0] ?? '';
  const word = core.replace(/[@4310$5]/g, (sign) => LOOK_ALIKES[sign]!);
  return [...OBVIOUS_HERE, ...listed.slice(0, MOST_COMMON)].includes(word) || (core.length > 3 && isRun(core));
}
