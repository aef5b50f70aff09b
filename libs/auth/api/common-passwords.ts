// At 12 characters, what people commonly choose is a common word padded out, a repetition or a run of keys.

const WORDS = `password passwort passphrase pass motdepasse contrasena qwerty qwertyuiop azerty asdf asdfgh asdfghjkl
  zxcvbnm qazwsx abc abcd abcdef letmein welcome admin administrator root user login guest default changeme secret
  iloveyou iloveyouforever iloveyousomuch love lovely trustno whatever nothing monkey dragon master shadow sunshine
  princess superman batman spiderman starwars pokemon football baseball basketball soccer hockey computer internet
  freedom hello helloworld chocolate butterfly flower summer winter spring autumn michael jennifer jessica charlie
  jordan thomas christopher alexander elizabeth liverpool manchester manchesterunited leavemealone mypassword
  newpassword thisismypassword thisisapassword ihavenopassword opensesame minecraft playstation newyork london
  january february march april may june july august september october november december
  chancery kingdom sca kmp seneschal marshal herald warrant creativeanachronism`.split(/\s+/);
const COMMON = new Set(WORDS);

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

function isCommonWord(text: string): boolean {
  const core = /\p{L}(.*\p{L})?/su.exec(text)?.[0] ?? '';
  return COMMON.has(core.replace(/[@4310$5]/g, (sign) => LOOK_ALIKES[sign]!)) || (core.length > 3 && isRun(core));
}

/** Judges the password as a whole, so a passphrase made of ordinary words passes. */
export function isCommonPassword(password: string): boolean {
  const text = password.toLowerCase();
  const unit = text.slice(0, (text + text).indexOf(text, 1));
  const repeated = unit !== text && unit.length < 8;
  return repeated || new Set(text).size < 4 || isRun(unit) || isCommonWord(unit);
}
