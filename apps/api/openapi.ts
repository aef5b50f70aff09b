import type { INestApplication } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import { DocumentBuilder, type OpenAPIObject, SwaggerModule } from '@nestjs/swagger';
import { Domains, type Manifest, rootModule, type Surroundings } from '@chancery/platform';
import { version } from '../../package.json';
import { domains } from './domains';

export function prefixRoutes(app: INestApplication): void {
  app.setGlobalPrefix('api/v1', { exclude: domains.manifests.flatMap(({ rootPaths = [] }) => rootPaths) });
}

interface Property {
  type?: string;
  nullable?: boolean;
  allOf?: object[];
  oneOf?: object[];
}

/** Nest writes a reference that may be null as `nullable` beside `allOf`, where the reference still refuses null. */
function admittingNull(property: Property): Property {
  const { type: _type, nullable, allOf, ...rest } = property;
  if (!nullable || allOf?.length !== 1) return property;
  return { ...rest, oneOf: [...allOf, { type: 'object', nullable: true, enum: [null] }] };
}

/** One spec, made of the routes and detail fields of these domains. */
export function describeApi(app: INestApplication, manifests: readonly Manifest[]): OpenAPIObject {
  const builder = new DocumentBuilder()
    .setTitle('Chancery')
    .setDescription(
      'Members, branches, warrants and offices of one kingdom. `x-access` on each operation says who may call it.',
    )
    .setVersion(version)
    .setLicense('MIT', 'https://opensource.org/license/mit')
    .addServer('/')
    .addBearerAuth(
      { type: 'http', scheme: 'bearer', description: 'A member’s access token, or a service token.' },
      'bearerAuth',
    )
    .addApiKey({ type: 'apiKey', in: 'header', name: 'X-API-Key', description: 'A service token.' }, 'apiKeyAuth');
  for (const { name, description, controllers } of manifests) if (controllers) builder.addTag(name, description);
  const extensions = manifests.flatMap(({ detailFields = [] }) => detailFields);
  const document = SwaggerModule.createDocument(app, builder.build(), {
    include: domains.modules.filter((_, index) => manifests.includes(domains.manifests[index]!)),
    extraModels: extensions.map(([, extra]) => extra),
    autoTagControllers: false,
    operationIdFactory: (controller, method) => `${controller.replace(/Controller$/, '')}_${method}`,
  });

  const schemas = document.components!.schemas as Record<string, { properties: Record<string, Property> }>;
  // Added fields are never required: their plugin may be switched off.
  for (const [response, extra] of extensions) {
    Object.assign(schemas[response.name]!.properties, schemas[extra.name]!.properties);
    delete schemas[extra.name];
  }
  for (const { properties = {} } of Object.values(schemas)) {
    for (const [name, property] of Object.entries(properties)) properties[name] = admittingNull(property);
  }
  for (const path of Object.values(document.paths)) {
    for (const operation of Object.values(path) as { security?: object[] }[]) operation.security ??= [];
  }
  return document;
}

/** The spec with every plugin on, made without a database: Nest's preview mode constructs no provider. */
export async function describeWholeApi(): Promise<OpenAPIObject> {
  const root = await rootModule(new Domains(domains.modules), { config: {} } as Surroundings);
  const app = await NestFactory.create(root, new FastifyAdapter(), {
    preview: true,
    logger: false,
    abortOnError: false,
  });
  prefixRoutes(app);
  return describeApi(app, domains.manifests);
}
