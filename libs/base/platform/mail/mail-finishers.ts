import type { Actor } from '../access/actor';
import { extensionPoint } from '../modules/extension-point';
import type { MailPayload } from '../modules/mail-template';

export interface MailFinish {
  /** For a mail that has none. If it is left without one, it is not sent. */
  address?: string | null;
  /** A last paragraph, in Liquid and Markdown. It is not kept, so its variables may hold a token. */
  postscript?: { body: string; variables: object };
}

/** Completes a member's mail at the moment that it is sent, whichever domain wrote it. */
export interface MailFinisher {
  finish(actor: Actor, memberId: number, payload: MailPayload): Promise<MailFinish>;
}

export const MAIL_FINISHERS = extensionPoint<MailFinisher>('mail finishers');
