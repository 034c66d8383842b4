import pg from 'pg';
import type { Database, OpenOptions, Result, Statement } from './database.ts';

const TOKENS = /'[^']*'|"[^"]*"|--.*|\/\*[\s\S]*?\*\/|@@|@([a-z_]\w*)/gi;

/** Turns `@name` into PostgreSQL's `$1`, outside strings and comments. */
function toQuery({ sql, parameters = {} }: Statement): pg.QueryConfig {
  const names: string[] = [];
  const text = sql.replace(TOKENS, (token, name?: string) => {
    if (name === undefined) return token;
    if (!names.includes(name)) names.push(name);
    return `$${names.indexOf(name) + 1}`;
  });
  return { text, values: names.map((name) => parameters[name]) };
}

async function runOn(client: pg.Pool | pg.PoolClient, statement: Statement): Promise<Result> {
  const { rows, rowCount } = await client.query(toQuery(statement));
  return { rows, affected: rowCount ?? 0 };
}

export function openPostgres(connectionString: string, { timeoutSeconds }: OpenOptions): Database {
  const timeout = timeoutSeconds && timeoutSeconds * 1000;
  const pool = new pg.Pool({
    connectionString,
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
