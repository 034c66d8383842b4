import Fastify, { type FastifyInstance } from 'fastify';
import { PAGE_EXIT } from '../runtime/http/exit.ts';
import { SiteServer } from '../server/site-server.ts';
import { WITHOUT_SCHEMAS } from '../server/without-schemas.ts';
import { assertLooksLikeSite } from './site-folder.ts';
import { UsageError } from './usage-error.ts';

export interface ServerFlags {
  port?: string | undefined;
  host?: string | undefined;
  'trust-proxy'?: string | undefined;
}

const SHUTDOWN_GRACE_MS = 30_000;

/** A log line for a person at a terminal. */
function readable(line: string): void {
  const { msg, path, stack } = JSON.parse(line);
  process.stdout.write(`${path ? `${path}\n` : ''}${stack ?? msg}\n\n`);
}

export function createApp(flags: ServerFlags, isForPeople = process.stdout.isTTY): FastifyInstance {
  return Fastify({
    ...WITHOUT_SCHEMAS,
    logger: { level: 'warn', ...(isForPeople && { stream: { write: readable } }) },
    // Each line that Postback logs names its path, so a logger for each request would add only its cost.
    childLoggerFactory: (logger) => logger,
    trustProxy: flags['trust-proxy'] ?? false,
    requestTimeout: 300_000,
    forceCloseConnections: 'idle',
  });
}

export async function serve(root: string, flags: ServerFlags): Promise<void> {
  assertLooksLikeSite(root);
  // A server compiles each file once, so it is not worth keeping esbuild's thread and its memory for that.
  process.env.ESBUILD_WORKER_THREADS ??= '0';
  const app = createApp(flags);
  await app.register((scope) => new SiteServer(scope, { root }).mount());
  await listen(app, flags);
}

export async function listen(
  app: FastifyInstance,
  { port = process.env.PORT ?? '3000', host = '127.0.0.1' }: ServerFlags,
): Promise<string> {
  try {
    if (!/^\d{1,5}$/.test(port) || Number(port) > 65_535) throw new UsageError(`"${port}" is not a port.`);
    const url = await app.listen({ port: Number(port), host });
    guardProcess(app);
    console.log(`Postback is serving ${url}`);
    return url;
  } catch (error) {
    await app.close();
    const { code, message } = error as NodeJS.ErrnoException;
    if (code === 'EADDRINUSE') throw new UsageError(`Port ${port} is in use. Choose another with --port.`);
    throw code ? new UsageError(`Cannot listen on ${host}:${port}: ${message}`) : error;
  }
}

function guardProcess(app: FastifyInstance): void {
  // A promise or a timer that a page left behind belongs to that request alone.
  const survive = (error: unknown) => {
    if (error !== PAGE_EXIT)
      app.log.error({ stack: (error as Error | undefined)?.stack }, `Code failed outside any request: ${error}`);
  };
  process.on('unhandledRejection', survive).on('uncaughtException', survive);

  const stop = async () => {
    setTimeout(() => process.exit(1), SHUTDOWN_GRACE_MS).unref();
    // A connection that is kept alive becomes idle only when its last answer has gone.
    setInterval(() => app.server.closeIdleConnections(), 50).unref();
    await app.close();
    process.exit(0);
  };
  process.once('SIGTERM', stop).once('SIGINT', stop);
}
