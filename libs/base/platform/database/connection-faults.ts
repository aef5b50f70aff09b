const REMEDIES: [RegExp, string][] = [
  [
    /SELF_SIGNED_CERT|UNABLE_TO_(VERIFY_LEAF|GET_ISSUER)/,
    'add sslrootcert=FILE to DATABASE_URL to trust its issuer, or use sslmode=no-verify to encrypt without checking',
  ],
  [
    /ERR_TLS_CERT_ALTNAME_INVALID/,
    'use the host name that the certificate gives in DATABASE_URL, or sslmode=no-verify to encrypt without checking',
  ],
  [/does not support SSL/, 'turn on ssl in PostgreSQL, or use sslmode=disable in DATABASE_URL'],
  [/pg_hba\.conf.*no encryption/, 'if the server takes only TLS, add sslmode=verify-full to DATABASE_URL'],
  [/unsupported startup parameter/, 'PgBouncer does not pass it on, so take it out of DATABASE_URL'],
];

/** Adds the remedy to a failure to connect whose own words give none. */
export function withRemedy(error: NodeJS.ErrnoException): Error {
  const remedy = REMEDIES.find(([pattern]) => pattern.test(`${error.code} ${error.message}`))?.[1];
  return remedy
    ? Object.assign(new Error(`${error.message}: ${remedy}`, { cause: error }), { code: error.code })
    : error;
}
