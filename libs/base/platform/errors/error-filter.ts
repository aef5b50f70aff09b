import { type ArgumentsHost, Catch, type ExceptionFilter, HttpException } from '@nestjs/common';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { DomainError } from '@chancery/basics';
import { Log } from '../log';
import { isDatabaseDown, isStatementTimeout } from './outage';

const CODES: Record<number, string> = {
  400: 'INVALID_PARAMETER',
  401: 'UNAUTHORIZED',
  403: 'FORBIDDEN',
  404: 'NOT_FOUND',
  413: 'TOO_LARGE',
  415: 'UNSUPPORTED_MEDIA_TYPE',
};

function asDomainError(error: unknown): DomainError | undefined {
  if (error instanceof DomainError) return error;
  const status = error instanceof HttpException ? error.getStatus() : (error as { statusCode?: number })?.statusCode;
  if (!status || status < 400 || status >= 500) return undefined;
  // Nest's own message repeats the URL, which may hold a token.
  const message = status === 404 ? 'Route not found' : (error as Error).message;
  return new DomainError(status, CODES[status] ?? 'BAD_REQUEST', message);
}

@Catch()
export class ErrorFilter implements ExceptionFilter {
  constructor(private readonly log: Log) {}

  catch(error: unknown, host: ArgumentsHost): void {
    const request = host.switchToHttp().getRequest<FastifyRequest>();
    const reply = host.switchToHttp().getResponse<FastifyReply>();
    const { status, code, message, details } = asDomainError(error) ?? this.failure(error, request);
    if (typeof details?.retry_after === 'number') void reply.header('retry-after', details.retry_after);
    void reply.status(status).type('application/json').send({ error: { code, message, details } });
  }

  private failure(error: unknown, { id: request_id, routeOptions }: FastifyRequest): DomainError {
    if (isDatabaseDown(error)) {
      this.log.down('PostgreSQL', error);
      const message = 'Chancery cannot reach its database. Try again in a moment.';
      return new DomainError(503, 'UNAVAILABLE', message, { request_id, retry_after: 5 });
    }
    this.log.error('A request failed', error, { request_id, route: routeOptions.url });
    return isStatementTimeout(error)
      ? new DomainError(503, 'TIMED_OUT', 'That took too long, and was stopped.', { request_id })
      : new DomainError(500, 'INTERNAL_ERROR', 'Something went wrong on the server.', { request_id });
  }
}
