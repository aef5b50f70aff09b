import type { Calendar } from '../time/calendar';
import type { JobOrder } from './job';

export const SEND_MAIL = 'mail.send';

/**
 * A mail in Liquid and Markdown. Besides its own variables it has `recipient`, `kingdom` and `site_url`. Values are
 * always plain text: nothing in them is read as Markdown or HTML.
 */
export interface MailTemplate<V extends object = object> {
  /** `domain.event` */
  readonly key: string;
  /** When it is sent, and to whom. */
  readonly description: string;
  readonly subject: string;
  readonly body: string;
  /** Example values, which give the variables their types and fill the preview. */
  readonly sample: V;
  /** Needed for mail with `secret` variables. Only a super user rewords it, as its link could be pointed elsewhere. */
  readonly carriesToken?: boolean;
  /** That someone gets it is private, so the list of jobs does not name them. */
  readonly discreet?: boolean;
  /** Mail to anyone else is not queued, and does not use up its `once`. */
  isFor?(to: Recipient, calendar: Calendar): boolean;
}

export const mailTemplate = <V extends object>(template: MailTemplate<V>): MailTemplate<V> => template;

export interface Recipient {
  /** A member's id, which a `Member` brings with it. */
  id?: number;
  sca_name: string;
  /** Without one, `MAIL_FINISHERS` find where a member's mail goes. */
  email_address: string | null;
}

export interface MailOptions<V> {
  /** Variables that hold a token. They are hidden wherever jobs are shown, and leave the outbox once sent. */
  secret?: (keyof V & string)[];
  /** A second mail with the same key is not sent. */
  once?: string;
  /** For mail that can be turned off: a path on this site, with its token, whose POST does so (RFC 8058). */
  unsubscribe?: string;
}

/** The key of that path among a job's secrets. It is no variable of the template. */
export const UNSUBSCRIBE = 'List-Unsubscribe';

export interface RenderedMail {
  subject: string;
  text: string;
  html: string;
}

export interface MailPayload {
  template: string;
  to: { name: string; address: string };
  member_id?: number;
  variables: object;
  /** The mail as it went, with its tokens masked outside a demonstration. */
  sent?: RenderedMail;
}

export function mailJob<V extends object>(
  template: MailTemplate<V>,
  to: Recipient,
  variables: V,
  { secret = [], once, unsubscribe }: MailOptions<V> = {},
): JobOrder {
  if (secret.length && !template.carriesToken) throw new Error(`Mail ${template.key} must declare carriesToken.`);
  const payload: MailPayload = {
    template: template.key,
    to: { name: to.sca_name, address: to.email_address ?? '' },
    member_id: to.id,
    variables: { ...variables, ...Object.fromEntries(secret.map((name) => [name, '[hidden]'])) },
  };
  const hidden = [
    ...secret.map((name) => [name, variables[name]]),
    ...(unsubscribe ? [[UNSUBSCRIBE, unsubscribe]] : []),
  ];
  const secrets = hidden.length ? Object.fromEntries(hidden) : null;
  const summary = template.discreet ? template.key : `${template.key} to ${to.sca_name}`;
  return { name: SEND_MAIL, summary, payload, secrets, once_key: once };
}
