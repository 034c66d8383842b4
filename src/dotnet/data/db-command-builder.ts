import type { Dialect } from '../../data/driver.ts';
import { isName, keywordOf, nameOf, render, tokenize } from '../../data/sql/tokens.ts';
import { InvalidOperationException, Objects } from '../system/index.ts';
import { DbCommand } from './db-command.ts';
import { type DbDataAdapter, whileOpen } from './db-data-adapter.ts';
import { BUILDER, RUN } from './inside.ts';
import { placeOf } from './named-list.ts';
import type { DataRow } from './tables/data-row.ts';

/** Each gives a table's columns, and whether each is part of its primary key. */
const COLUMNS: Record<Dialect, string> = {
  sqlite: 'SELECT name, pk > 0 AS is_key FROM pragma_table_info(@name)',
  postgres: `SELECT attname::text AS name, EXISTS (SELECT 1 FROM pg_index WHERE indrelid = attrelid AND indisprimary AND attnum = ANY(indkey)) AS is_key
    FROM pg_attribute WHERE attrelid = to_regclass(@name) AND attnum > 0 AND NOT attisdropped`,
  sqlserver: `SELECT c.name, (SELECT COUNT(*) FROM sys.index_columns k JOIN sys.indexes i ON i.object_id = k.object_id AND i.index_id = k.index_id
    WHERE i.is_primary_key = 1 AND k.object_id = c.object_id AND k.column_id = c.column_id) AS is_key FROM sys.columns c WHERE c.object_id = OBJECT_ID(@name)`,
};

interface Target {
  readonly table: string;
  readonly columns: readonly { readonly name: string; readonly isKey: boolean }[];
}

async function targetOf(select: DbCommand): Promise<Target> {
  let table = '';
  const { rows } = await whileOpen(select, () =>
    select.connection[RUN]((dialect) => {
      const tokens = tokenize(String(select.commandText), dialect);
      const from = tokens.slice(tokens.findIndex((token) => keywordOf(token) === 'FROM') + 1);
      const end = from.findIndex((token, at) => (at % 2 === 0 ? !isName(token) : keywordOf(token) !== '.'));
      const path = end < 0 ? from : from.slice(0, end);
      const last = path.at(-1);
      if (!last || from.some((token) => keywordOf(token) === 'JOIN') || keywordOf(from[path.length]) === ',')
        throw new InvalidOperationException('A command builder needs a selectCommand that reads one table.');
      table = render(path).trim();
      const name =
        dialect === 'sqlserver' ? table : dialect === 'postgres' && last.text[0] === '"' ? last.text : nameOf(last);
      return { sql: COLUMNS[dialect], parameters: { name } };
    }),
  );
  return { table, columns: rows.map(({ name, is_key }) => ({ name, isKey: Boolean(is_key) })) };
}

function commandFor(row: DataRow, { table, columns }: Target, select: DbCommand): DbCommand | undefined {
  const command = new DbCommand('', select.connection);
  const bound = (value: unknown) =>
    command.parameters.addWithValue(`@p${command.parameters.count + 1}`, value).parameterName;
  const quoted = (name: string) => `"${name.replaceAll('"', '""')}"`;
  const held = Array.from(row.table.columns, String);
  const names = columns.map(({ name }) => name).filter((name) => placeOf(held, name) >= 0);
  if (row.rowState === 'Added') {
    // What is left out gets its default, or its number.
    const given = names.filter((name) => !row.isNull(name) && !row.table.columns.get(name).autoIncrement);
    const values = `(${given.map(quoted)}) VALUES (${given.map((name) => bound(row.get(name)))})`;
    return Object.assign(command, {
      commandText: `INSERT INTO ${table} ${given.length > 0 ? values : 'DEFAULT VALUES'}`,
    });
  }
  const keys = columns.filter(({ isKey }) => isKey).map(({ name }) => name);
  if (keys.length === 0 || !keys.every((key) => names.includes(key)))
    throw new InvalidOperationException(
      `A command builder needs the selectCommand to read the primary key of ${table}.`,
    );
  const where = keys.map((key) => `${quoted(key)} = ${bound(row.get(key, 'Original'))}`).join(' AND ');
  if (row.rowState === 'Deleted') return Object.assign(command, { commandText: `DELETE FROM ${table} WHERE ${where}` });
  const changed = names.filter((name) => !Objects.equals(row.get(name), row.get(name, 'Original')));
  const settings = changed.map((name) => `${quoted(name)} = ${bound(row.get(name))}`);
  return changed.length === 0
    ? undefined
    : Object.assign(command, { commandText: `UPDATE ${table} SET ${settings} WHERE ${where}` });
}

/** Writes an adapter's commands for each row as it is saved. They find the row by its key, and set what has changed. */
export class DbCommandBuilder {
  constructor(adapter: DbDataAdapter) {
    const targets = new Map<string, Target>();
    adapter[BUILDER] = async (row) => {
      const select = adapter.selectCommand;
      const target = targets.get(select.commandText) ?? (await targetOf(select));
      targets.set(select.commandText, target);
      return commandFor(row, target, select);
    };
  }

  // A command without text has the adapter ask its builder.

  getInsertCommand(): DbCommand {
    return new DbCommand();
  }

  getUpdateCommand(): DbCommand {
    return new DbCommand();
  }

  getDeleteCommand(): DbCommand {
    return new DbCommand();
  }
}
