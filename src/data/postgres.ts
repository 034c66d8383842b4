import pg from 'pg';
import type { Database, OpenOptions, Result, Statement } from './database.ts';
import { exactDecimal, exactInteger, parameterNamed } from './values.ts';

const TOKENS = new RegExp(
  [
    // What is passed over: strings, quoted names, comments, array constructors and the @@ operator.
    /\bE'(?:[^'\\]|\\.|'')*'|'[^']*'|"[^"]*"|(?<tag>\$(?:[a-z_]\w*)?\$).*?\k<tag>|--[^\n]*|\/\*.*?\*\/|\bARRAY\s*\[|@@/,
    /@(?<parameter>[\p{L}_][\p{L}\p{N}_]*)/u,
    // After a name or a closing bracket, `[` starts a subscript.
    /(?<![\w\])"])\[(?<name>[\p{L}_][^\][",]*)\]/u,
  ]
    .map(({ source }) => source)
    .join('|'),
  'gisu',
);

/** T-SQL's `[Name]` ignores case, so a plain one is folded as PostgreSQL folded it when the table was made. */
const quoted = (name: string) => `"${/^\w+$/.test(name) ? name.toLowerCase() : name}"`;

/** Turns `@name` into PostgreSQL's `$1`, and `[name]` into `"name"`. */
function toQuery({ sql, parameters = {} }: Statement): pg.QueryConfig {
  const names: string[] = [];
  const values: unknown[] = [];
  const text = sql.replace(TOKENS, (token, _tag, parameter?: string, name?: string) => {
    if (parameter === undefined) return name === undefined ? token : quoted(name);
    const key = parameter.toLowerCase();
    if (!names.includes(key)) {
      const value = parameterNamed(parameters, parameter);
      names.push(key);
      values.push(value instanceof Date ? value.toISOString() : value);
    }
    return `$${names.indexOf(key) + 1}`;
  });
  return { text, values };
}

const { builtins } = pg.types;
const parseInstant = pg.types.getTypeParser(builtins.TIMESTAMPTZ);
const types = new pg.TypeOverrides();
types.setTypeParser(builtins.INT8, (text) => exactInteger(BigInt(text)));
types.setTypeParser(builtins.NUMERIC, exactDecimal);
// Left alone, pg reads these two in the server's own time zone.
types.setTypeParser(builtins.DATE, (text) => parseInstant(text.replace(/-\d\d-\d\d/, '$& 00:00:00+00')));
types.setTypeParser(builtins.TIMESTAMP, (text) => parseInstant(text.replace(/ [\d:.]+/, '$&+00')));

async function runOn(client: pg.Pool | pg.PoolClient, statement: Statement): Promise<Result> {
  // Several statements in one text give a list of results.
  const result = [await client.query(toQuery(statement))].flat().at(-1);
  return {
    rows: result?.rows ?? [],
    columns: result?.fields.map(({ name }) => name) ?? [],
    affected: result?.rowCount ?? 0,
  };
}

export function openPostgres(connectionString: string, { timeoutSeconds }: OpenOptions): Database {
  const timeout = timeoutSeconds && timeoutSeconds * 1000;
  const pool = new pg.Pool({
    connectionString,
    types,
    connectionTimeoutMillis: timeout ?? 10_000,
    query_timeout: timeout,
    statement_timeout: timeout,
  });
  // A broken connection fails the statement that uses it, and the pool replaces it. The event would end the process.
  pool.on('error', () => {}).on('connect', (client) => client.on('error', () => {}));

  return {
    dialect: 'postgres',
    run: (statement) => runOn(pool, statement),
    async runAll(statements) {
      const client = await pool.connect();
      const results: Result[] = [];
      try {
        await client.query('BEGIN');
        for (const statement of statements) results.push(await runOn(client, statement));
        await client.query('COMMIT');
      } catch (error) {
        // Dropping the connection rolls back, also when the server is not answering.
        client.release(true);
        throw error;
      }
      client.release();
      return results;
    },
    close: () => pool.end(),
  };
}
