import ipaddr from 'ipaddr.js';

type Range = [ipaddr.IPv4 | ipaddr.IPv6, bits: number];

/** Short and octal spellings such as `10.1` are refused: they seldom mean what their writer thought. */
function rangeOf(entry: string): Range | undefined {
  const [address = '', bits, ...more] = entry.split('/');
  if (more.length || !(ipaddr.IPv4.isValidFourPartDecimal(address) || ipaddr.IPv6.isValid(address))) return undefined;
  const most = address.includes(':') ? 128 : 32;
  if (bits !== undefined && !(/^\d{1,3}$/.test(bits) && Number(bits) <= most)) return undefined;
  const length = bits === undefined ? most : Number(bits);
  const plain = ipaddr.process(address);
  // An IPv4 address written as IPv6, `::ffff:192.0.2.1`, is that IPv4 address.
  if (most === 128 && plain.kind() === 'ipv4' && length >= 96) return [plain, length - 96];
  return [ipaddr.parse(address), length];
}

export const isAddressOrRange = (entry: string): boolean => rangeOf(entry) !== undefined;

/** An empty list allows every address. An entry that cannot be read allows none. */
export function allowsAddress(list: readonly string[], ip: string): boolean {
  if (!list.length) return true;
  if (!ipaddr.isValid(ip)) return false;
  const address = ipaddr.process(ip);
  return list.map(rangeOf).some((range) => range?.[0].kind() === address.kind() && address.match(range));
}
