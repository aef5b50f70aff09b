export interface Reason {
  code: string;
  message: string;
}

export interface ErrorDetails {
  /** A message for each field at fault, which forms show beside it. */
  fields?: Record<string, string>;
  reasons?: Reason[];
  [detail: string]: unknown;
}

/** A refusal with a stable code and a message for people. `ErrorFilter` alone turns it into HTTP. */
export class DomainError extends Error {
  constructor(
    readonly status: number,
    readonly code: string,
    message: string,
    readonly details?: ErrorDetails,
  ) {
    super(message);
  }
}

export const invalid = (message: string, details?: ErrorDetails) =>
  new DomainError(400, 'INVALID_PARAMETER', message, details);

export const invalidField = (field: string, message: string) => invalid(message, { fields: { [field]: message } });

export const unauthorized = (message = 'Authentication required') => new DomainError(401, 'UNAUTHORIZED', message);

export const forbidden = (message: string, reasons?: Reason[]) =>
  new DomainError(403, 'FORBIDDEN', message, reasons && { reasons });

export const notFound = (what: string) => new DomainError(404, 'NOT_FOUND', `${what} not found`);

/** The record is in the wrong state, or is a duplicate. */
export const conflict = (code: string, message: string, details?: ErrorDetails) =>
  new DomainError(409, code, message, details);

export const tooLarge = (message: string) => new DomainError(413, 'TOO_LARGE', message);

/** A rule of the kingdom forbids it. */
export const refusal = (code: string, message: string, details?: ErrorDetails) =>
  new DomainError(422, code, message, details);

export const fieldRefusal = (code: string, field: string, message: string) =>
  refusal(code, message, { fields: { [field]: message } });

/** A field of the request names a record that does not exist. */
export const unknownReference = (field: string, what: string) =>
  fieldRefusal('UNKNOWN_REFERENCE', field, `There is no such ${what}.`);

/** Throws from inside an expression: `(await db.find(…)) ?? raise(notFound('Branch'))`. */
export function raise(error: Error): never {
  throw error;
}
