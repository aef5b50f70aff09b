import ipaddr from 'ipaddr.js';
import { NotYet, PermanentFailure, ServiceDown } from '../errors/outage';

const MINUTE = 60_000;
/** RFC 5321 4.5.3.2. A sender that gives up early on the reply to a message has usually delivered it, and sends it again. */
const TIMEOUTS = { connectionTimeout: 5 * MINUTE, greetingTimeout: 5 * MINUTE, socketTimeout: 10 * MINUTE };

function isLoopback(hostname: string): boolean {
  const host = hostname.replace(/^\[|\]$/g, '').toLowerCase();
  return ipaddr.isValid(host) ? ipaddr.process(host).range() === 'loopback' : host === 'localhost';
}

/** Nodemailer's options for SMTP_URL. Any that the URL itself gives win. */
export function smtpOptions(url: string) {
  const { hostname, username, password, searchParams } = new URL(url);
  const optsOut = ['ignoreTLS', 'opportunisticTLS'].some((name) => searchParams.get(name) === 'true');
  return { url, ...TIMEOUTS, requireTLS: Boolean(username || password) && !isLoopback(hostname) && !optsOut };
}

export type SmtpError = Error & { code?: string; command?: string; responseCode?: number };

/** What a failure means for the job, by RFC 5321 4.2.1. `offered` says that the server had been offered this mail. */
export function outcomeOf(error: SmtpError, offered: boolean): Error {
  const { code, command = '', responseCode = 0, message } = error;
  if (command === 'STARTTLS') {
    return new ServiceDown(
      `The mail server gives no TLS (${message}). Use its TLS port, or add ?requireTLS=false to SMTP_URL to send the password in clear.`,
    );
  }
  const aboutThisMail = ['RCPT TO', 'DATA'].includes(command) && responseCode !== 421;
  const refusesSender = command === 'MAIL FROM' || code === 'EAUTH';
  if (responseCode >= 500 && (aboutThisMail || refusesSender)) return new PermanentFailure(message);
  if (responseCode >= 400 && aboutThisMail) return new NotYet(message);
  // Without a reply the mail may have arrived, so each new copy uses up a try.
  if (command === 'API' || (offered && !responseCode)) return error;
  return new ServiceDown(`The mail server is not answering: ${message}`);
}
