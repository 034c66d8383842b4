import fs from 'node:fs';
import path from 'node:path';
import Sqlite from 'better-sqlite3';
import type { Database, OpenOptions, Result, Row, Statement } from './database.ts';
import { exactInteger, parameterNamed } from './values.ts';

const TOKENS = /'[^']*'|"[^"]*"|`[^`]*`|\[[^\]]*\]|--[^\n]*|\/\*.*?\*\/|@@|@([\p{L}_][\p{L}\p{N}_]*)/gsu;

function toSqlite(value: unknown): unknown {
  // A plain number is bound as a real, which a text column would keep as "5.0".
  if (typeof value === 'boolean' || Number.isSafeInteger(value)) return BigInt(Number(value));
  // The forms that SQLite's own date functions write, so that the two compare.
  if (value instanceof Date)
    return value
      .toISOString()
      .replace('T', ' ')
      .replace(/(?: 00:00:00)?\.000Z$|Z$/, '');
  return value;
}

export function openSqlite(location: string, { root, create = false, timeoutSeconds = 5 }: OpenOptions): Database {
  const file = path.resolve(root, location);
  if (create) fs.mkdirSync(path.dirname(file), { recursive: true });
  const connection = new Sqlite(file, { fileMustExist: !create, timeout: timeoutSeconds * 1000 });

  function run({ sql, parameters = {} }: Statement): Result {
    const values: unknown[] = [];
    const text = sql.replace(TOKENS, (token, parameter?: string) => {
      if (parameter === undefined) return token;
      values.push(toSqlite(parameterNamed(parameters, parameter)));
      return '?';
    });
    const statement = connection.prepare<unknown[], Row>(text);
    if (!statement.reader) return { rows: [], columns: [], affected: statement.run(values).changes };
    const rows = statement.safeIntegers().all(values);
    const columns = statement.columns();
    for (const { name, type } of columns) {
      const convert = /^(?:bool|boolean|bit)$/i.test(type ?? '') ? Boolean : exactInteger;
      for (const row of rows) if (typeof row[name] === 'bigint') row[name] = convert(row[name]);
    }
    return { rows, columns: columns.map(({ name }) => name), affected: rows.length };
  }

  return {
    dialect: 'sqlite',
    run: async (statement) => run(statement),
    runAll: async (statements) => connection.transaction(() => statements.map(run)).immediate(),
    close: async () => void connection.close(),
  };
}
