import fs from 'node:fs';
import path from 'node:path';
import Sqlite from 'better-sqlite3';
import type { Database, OpenOptions, Result, Row, Statement } from './database.ts';

export function openSqlite(location: string, { root, create = false, timeoutSeconds = 5 }: OpenOptions): Database {
  const file = path.resolve(root, location);
  if (create) fs.mkdirSync(path.dirname(file), { recursive: true });
  const connection = new Sqlite(file, { fileMustExist: !create, timeout: timeoutSeconds * 1000 });

  function run({ sql, parameters = {} }: Statement): Result {
    const statement = connection.prepare<[object], Row>(sql);
    if (!statement.reader) return { rows: [], affected: statement.run(parameters).changes };
    const rows = statement.all(parameters);
    return { rows, affected: rows.length };
  }

  return {
    dialect: 'sqlite',
    run: async (statement) => run(statement),
    runAll: async (statements) => connection.transaction(() => statements.map(run)).immediate(),
    close: async () => void connection.close(),
  };
}
