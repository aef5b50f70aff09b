import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import ipaddr from 'ipaddr.js';
import { parse } from 'yaml';
import { ADMINISTRATOR, useKingdom } from '@chancery/testing';
import { sql } from '@chancery/platform';

/** The compose file as it reads with no variable set. */
function composeDefaults() {
  let text = readFileSync(join(__dirname, '../../../docker/compose.yaml'), 'utf8');
  for (let depth = 0; depth < 2; depth++) text = text.replace(/\$\{\w+:-([^${}]*)\}/g, '$1');
  return parse(text, { merge: true });
}

const { services, networks } = composeDefaults();
const bridge: string | undefined = services.server.environment.CHANCERY_TRUSTED_PROXIES ?? undefined;
const kingdom = useKingdom({ trustedProxies: ['loopback', ...(bridge ? [bridge] : [])] });

async function addressSeen(forwarded: string, proxy = '127.0.0.1') {
  const { email_address, password } = ADMINISTRATOR;
  await kingdom.db.rows(sql`DELETE FROM sign_ins`);
  await kingdom.nobody.call(
    'POST',
    '/auth/login',
    { email_address, password },
    { 'x-forwarded-for': forwarded },
    proxy,
  );
  return (await kingdom.db.column(sql`SELECT ip_address FROM sign_ins`))[0];
}

test.each([
  ['203.0.113.9:51234', '203.0.113.9'],
  ['[2001:db8::9]:51234', '2001:db8::9'],
  ['2001:db8::9:80', '2001:db8::9:80'],
  ['198.51.100.1, 203.0.113.9:1, 127.0.0.1:2', '203.0.113.9'],
])('a proxy that forwards for %s means %s', async (forwarded, address) => {
  expect(await addressSeen(forwarded)).toBe(address);
});

test('a caller whose port keeps changing is limited as one network', async () => {
  const statuses = new Set<number>();
  for (let port = 50_000; port < 50_200 && !statuses.has(429); port++) {
    const body = { email_address: `nobody${port}@example.org` };
    const headers = { 'x-forwarded-for': `203.0.113.10:${port}` };
    statuses.add((await kingdom.nobody.call('POST', '/auth/forgot-password', body, headers)).status);
  }
  expect(statuses).toContain(429);
});

test('the compose file believes a proxy that comes over its bridge, and publishes its port only to the host', async () => {
  const [network] = ipaddr.IPv4.parseCIDR(networks.default.ipam.config[0].subnet);
  const gateway = network.toString().replace(/0$/, '1');
  expect(await addressSeen('203.0.113.11', gateway)).toBe('203.0.113.11');
  expect(await addressSeen('203.0.113.11', '198.51.100.7')).toBe('198.51.100.7');
  expect(services.server.ports).toEqual(['127.0.0.1:3000:3000']);
});
