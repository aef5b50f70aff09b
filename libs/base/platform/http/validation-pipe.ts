import type { ArgumentMetadata, PipeTransform } from '@nestjs/common';
import { type ClassConstructor, plainToInstance } from 'class-transformer';
import { validateSync, type ValidationError } from 'class-validator';
import { DomainError, invalid } from '@chancery/basics';

function faults(errors: ValidationError[], prefix = ''): [string, string][] {
  return errors.flatMap(({ property, constraints, children = [] }): [string, string][] => {
    if (!constraints) return faults(children, `${prefix}${property}.`);
    return [
      [
        prefix + property,
        constraints.field ?? (constraints.whitelistValidation ? 'is not a known field' : 'is not valid'),
      ],
    ];
  });
}

/** Reads plain input as a class made of field decorators, or refuses it field by field. */
export function readInput<T extends object>(type: ClassConstructor<T>, input: unknown, refuseUnknown = true): T {
  if (typeof input !== 'object' || input === null || Array.isArray(input)) throw invalid('Send a JSON object.');
  const instance = plainToInstance(type, input);
  const found = faults(validateSync(instance, { whitelist: true, forbidNonWhitelisted: refuseUnknown })).slice(0, 50);
  if (!found.length) return instance;
  const missing = found.every(([, fault]) => fault === 'is required');
  throw new DomainError(
    400,
    missing ? 'MISSING_PARAMETER' : 'INVALID_PARAMETER',
    found.map(([name, fault]) => `${name} ${fault}.`).join(' '),
    { fields: Object.fromEntries(found.map(([name, fault]) => [name, `This ${fault}.`])) },
  );
}

/** A body may hold no unknown field. A query may, since callers add their own, and an empty parameter counts as absent. */
export class ValidationPipe implements PipeTransform {
  transform(value: unknown, { type, metatype, data }: ArgumentMetadata): unknown {
    if (data || !metatype || metatype === Object) return value;
    if (type === 'body') return readInput(metatype, value ?? {});
    if (type !== 'query') return value;
    const given = Object.entries(value as object).filter(([name, text]) => text !== '' && name !== 'constructor');
    return readInput(metatype, Object.fromEntries(given), false);
  }
}
