import fs from 'node:fs';
import { type ParseArgsConfig, parseArgs } from 'node:util';
import { didYouMean } from '../errors/nearest.ts';
import { PostbackError } from '../errors/postback-error.ts';
import { UsageError } from './usage-error.ts';

const HELP = `Usage: postback <command> [options]

  new DIR                      Write a small themed site
  port OLD NEW [--json]        Make a Postback site from a Web Forms site, with its C# as TypeScript
      --encoding NAME          For its files that are not Unicode, such as windows-1251
  serve [site]                 Serve a site
      --workers N              In N processes, or with auto in one for each core
  dev [site]                   The same, with reload, error pages and the inspector at /_postback
      --port N                 3000, or PORT from the environment; 0 picks a free one
      --host ADDRESS           127.0.0.1 unless stated
      --trust-proxy ADDRESSES  Believe X-Forwarded-* from these addresses, such as loopback
  check [site] [--json]        Compile and type-check everything, and serve nothing
  lsp --stdio                  The language server, for an editor to start
  profiles list [site]         Look after stored profiles; each takes --json
  profiles show NAME [site]    NAME is a user's name, or an anonymous ID
  profiles delete NAME [site]
  profiles prune [site] --inactive-days N [--anonymous]
  users list [site]            Look after accounts; each takes --json
  users add NAME [site] [--email ADDRESS] [--roles A,B]
                               The password is read from standard input, or made up and shown
  users password NAME [site]   Set a new password, in the same way
  users roles NAME A,B [site]  Set the roles; "" takes them all away
  users unlock NAME [site]
  users delete NAME [site]     With its roles and its profile
  users import FILE… [--site DIR] [--application NAME] [--encoding NAME]
                               From an export of ASP.NET's membership tables

  --help, --version

[site] is the current folder unless stated.`;

const SERVER_OPTIONS = {
  port: { type: 'string' },
  host: { type: 'string' },
  'trust-proxy': { type: 'string' },
} as const;

function parse<const Options extends ParseArgsConfig['options']>(args: string[], options: Options, most = 1) {
  let parsed: ReturnType<typeof parseArgs<{ options: Options; allowPositionals: true }>>;
  try {
    parsed = parseArgs({ args, options, allowPositionals: true });
  } catch (error) {
    throw new UsageError(`${(error as Error).message.split(/\.\s/)[0]}. See postback --help.`);
  }
  if (parsed.positionals.length > most)
    throw new UsageError(`"${parsed.positionals[most]}" is one argument too many. See postback --help.`);
  return parsed;
}

// Each command loads only its own code, which keeps a server's start short.
const COMMANDS: Record<string, (args: string[]) => Promise<void>> = {
  async serve(args) {
    const { values, positionals } = parse(args, { ...SERVER_OPTIONS, workers: { type: 'string' } });
    if (values.workers !== undefined && (await import('node:cluster')).default.isPrimary) {
      const { serveWithWorkers, workerCount } = await import('./workers.ts');
      return serveWithWorkers(workerCount(values.workers));
    }
    await (await import('./serve.ts')).serve(positionals[0] ?? '.', values);
  },
  async dev(args) {
    const { values, positionals } = parse(args, SERVER_OPTIONS);
    await (await import('./dev.ts')).dev(positionals[0] ?? '.', values);
  },
  async check(args) {
    const { values, positionals } = parse(args, { json: { type: 'boolean' } });
    (await import('./check.ts')).check(positionals[0] ?? '.', values.json ?? false);
  },
  async lsp(args) {
    // VS Code's client adds its process ID, which the protocol's library reads for itself.
    const { values } = parse(args, { stdio: { type: 'boolean' }, clientProcessId: { type: 'string' } }, 0);
    if (!values.stdio) throw new UsageError('An editor starts this command, as: postback lsp --stdio');
    (await import('./lsp.ts')).lsp();
  },
  async new(args) {
    const [folder] = parse(args, {}).positionals;
    if (!folder) throw new UsageError('Name a folder for the site, as in: postback new my-site');
    (await import('./new-site.ts')).newSite(folder);
  },
  async port(args) {
    const { values, positionals } = parse(args, { json: { type: 'boolean' }, encoding: { type: 'string' } }, 2);
    const [old, fresh] = positionals;
    if (!old || !fresh)
      throw new UsageError(
        "Name the old site's folder and one for the new site, as in: postback port OldSite new-site",
      );
    await (await import('./port.ts')).port(old, fresh, values);
  },
  async profiles(args) {
    const options = {
      json: { type: 'boolean' },
      anonymous: { type: 'boolean' },
      site: { type: 'string' },
      'inactive-days': { type: 'string' },
    } as const;
    const { values, positionals } = parse(args, options, 3);
    await (await import('./profiles.ts')).profiles(positionals, values);
  },
  async users(args) {
    const text = { type: 'string' } as const;
    const options = {
      json: { type: 'boolean' },
      site: text,
      email: text,
      roles: text,
      application: text,
      encoding: text,
    } as const;
    const { values, positionals } = parse(args, options, Number.POSITIVE_INFINITY);
    await (await import('./users.ts')).users(positionals, values);
  },
};

export async function runCommand([name, ...args]: string[]): Promise<void> {
  if (name === '--side-process' && process.send) return (await import('./side-process.ts')).runSideProcess(args[0]);
  const asks = (...flags: string[]) => [name, ...args].some((word = '') => flags.includes(word));
  if (asks('--version', '-v')) {
    return console.log(JSON.parse(fs.readFileSync(new URL('../../package.json', import.meta.url), 'utf8')).version);
  }
  if (name === undefined || asks('--help', '-h') || name === 'help') return console.log(HELP);
  try {
    const command = Object.hasOwn(COMMANDS, name) ? COMMANDS[name] : undefined;
    if (!command)
      throw new UsageError(
        `There is no command "${name}".${didYouMean(name, Object.keys(COMMANDS))} See postback --help.`,
      );
    await command(args);
  } catch (error) {
    if (!(error instanceof UsageError || error instanceof PostbackError)) throw error;
    console.error(`postback: ${error.message}`);
    process.exitCode = 1;
  }
}
