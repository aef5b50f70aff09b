import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Command } from 'commander';
import { domains } from '../../domains';
import { program } from '../../program';
import { exportedNames } from './exported-names';
import { fieldName, type Fields, type Shape, shapeOf } from './shape';

export interface Route {
  /** Its parameters, such as `query limit?`, and its bodies by media type. */
  takes: Fields;
  /** By status and media type. */
  answers: Fields;
}

/** All that a program, a script or a plugin outside this repository may rely on. */
export interface Contract {
  routes: Record<string, Route>;
  shapes: Record<string, Shape>;
  /** Everything else, such as `setting KMP.KingdomName`, with its type if it has one. */
  names: Record<string, string>;
}

function routeOf({ parameters = [], requestBody, responses }: any): Route {
  const bodies = (name: string, content: object) =>
    Object.entries(content).map(([media, { schema }]) => [`${name} ${media}`, shapeOf(schema)] as const);
  return {
    takes: Object.fromEntries([
      ...parameters
        .filter((parameter: any) => parameter.in !== 'path')
        .map(({ in: place, name, required, schema }: any) => [
          fieldName(`${place} ${name}`, required),
          shapeOf(schema),
        ]),
      ...bodies('body', requestBody?.content ?? {}),
    ]),
    answers: Object.fromEntries(
      Object.entries<any>(responses).flatMap(([status, { content }]) =>
        content ? bodies(status, content) : [[status, ['any']]],
      ),
    ),
  };
}

export function apiContract({ paths, components }: any): Omit<Contract, 'names'> {
  const routes = Object.entries<object>(paths).flatMap(([path, methods]) =>
    // A caller never sends the name of a parameter in the path.
    Object.entries(methods).map(([method, operation]) => [
      `${method.toUpperCase()} ${path.replace(/\{\w+\}/g, '{}')}`,
      routeOf(operation),
    ]),
  );
  const shapes = Object.entries(components.schemas).map(([name, schema]) => [name, shapeOf(schema)]);
  return { routes: Object.fromEntries(routes), shapes: Object.fromEntries(shapes) };
}

function commandNames(command: Command, parent = 'command'): string[][] {
  const name = `${parent} ${command.name()}`;
  const choices = (of: string, values: string[] = []) => values.map((value) => [`${of} ${value}`, '']);
  const needs = [
    ...command.registeredArguments.filter(({ required }) => required).map(() => 'an argument'),
    ...command.options.filter(({ mandatory }) => mandatory).map(({ long }) => long),
  ];
  return [
    [name, needs.length ? `needs ${needs.join(', ')}` : ''],
    ...command.registeredArguments.flatMap(({ argChoices }) => choices(name, argChoices)),
    ...command.options.flatMap(({ long, required, argChoices }) => [
      [`${name} ${long}`, required ? 'takes a value' : ''],
      ...choices(`${name} ${long}`, argChoices),
    ]),
    ...command.commands.flatMap((child) => commandNames(child, name)),
  ];
}

/** As `env.NAME`, `'NAME'` or `{ NAME: … }`, so that a mention in a message does not count. */
const VARIABLE = /(?<=env\.|'|[{,] )(?:CHANCERY_[A-Z_]+|[A-Z]+_URL|PORT|HOST)\b(?! \w)/g;

function variables(root: string): string[] {
  return ['apps/api', 'libs/base/platform'].flatMap((folder) =>
    readdirSync(join(root, folder), { recursive: true, encoding: 'utf8' })
      .filter((file) => file.endsWith('.ts') && !/^test(ing)?\b/.test(file))
      .flatMap((file) => readFileSync(join(root, folder, file), 'utf8').match(VARIABLE) ?? []),
  );
}

/** The contract of this checkout, whose folder is `root`. */
export function currentContract(root: string): Contract {
  const families = domains.manifests.flatMap(({ settingFamilies = [] }) => settingFamilies);
  const names = [
    ...domains.settings.map(({ name, type }) => [`setting ${name}`, type]),
    ...families.map(({ prefix, type = '' }) => [`setting ${prefix}*`, type]),
    ...domains.abilities.map(({ name }) => [`ability ${name}`, '']),
    ...domains.mail.map(({ key }) => [`mail ${key}`, '']),
    ...commandNames(program),
    ...variables(root).map((name) => [`variable ${name}`, '']),
    ...exportedNames(root).map((name) => [`export ${name}`, '']),
  ];
  const spec = JSON.parse(readFileSync(join(root, 'libs/base/api-client/openapi.json'), 'utf8'));
  return { ...apiContract(spec), names: Object.fromEntries(names.sort()) };
}
