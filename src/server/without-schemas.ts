import type { FastifyServerOptions } from 'fastify';

function refuse(): never {
  throw new Error("Postback's own routes have no JSON schemas.");
}

/** For an app of Postback's own. Left to itself Fastify loads two schema compilers, which is a tenth of a start. */
export const WITHOUT_SCHEMAS = {
  schemaController: { compilersFactory: { buildValidator: refuse, buildSerializer: refuse } },
} satisfies FastifyServerOptions;
