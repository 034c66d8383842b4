import type * as Tedious from 'tedious';
import { messageOf } from '../../errors/postback-error.ts';
import type { Row } from '../database.ts';
import { NO_RESULT, type Result, type Statement } from '../driver.ts';
import { IDENTITY } from '../sql/identity.ts';
import { flatten, keywordOf, tokenize } from '../sql/tokens.ts';
import { hasTwins, toRow } from '../values.ts';
import { type Column, fromSqlServer, kindOf, parameterFor } from './values.ts';

/** The parameters to send. A procedure refuses any that it does not have, as it does under ADO.NET. */
function namesIn({ sql, call, parameters = {}, declarations = {} }: Statement): string[] {
  const names = [...new Set([...Object.keys(parameters), ...Object.keys(declarations)])];
  const sent = names.filter((name) => declarations[name]?.direction !== 'ReturnValue');
  if (call) return sent;
  const used = new Set(flatten(tokenize(sql, 'sqlserver')).map(({ text }) => text.toLowerCase()));
  // The server refuses two names that differ only in letter case.
  return sent.filter((name) => used.delete(`@${name.toLowerCase()}`));
}

/** Several errors come as one that has no message of its own. */
const asOneError = (error: Error) =>
  error instanceof AggregateError
    ? Object.assign(new Error(error.errors.map(messageOf).join(' ')), error.errors[0], { cause: error })
    : error;

/** Runs one batch or procedure, and gathers what it sends back. */
export function send(tedious: typeof Tedious, connection: Tedious.Connection, statement: Statement): Promise<Result> {
  const { sql, call, parameters = {}, declarations = {}, batch } = statement;
  // The next command may get another connection, so the key is fetched with its INSERT.
  const fetchesKey = batch && !call && keywordOf(tokenize(sql, 'sqlserver')[0]) === 'INSERT';
  return new Promise((resolve, reject) => {
    const outputs: Row = {};
    const results: Result[] = [];
    let selected = NO_RESULT;
    let twins: unknown[][] | undefined;
    let isSelecting = false;
    let changed: number | undefined;

    const request = new tedious.Request(fetchesKey ? `${sql}\n;SELECT @@IDENTITY AS ${IDENTITY}` : sql, (error) => {
      if (error) return reject(asOneError(error));
      const hasKey = fetchesKey && selected.columns[0] === IDENTITY;
      const earlier = /\bINSERT\b/i.test(sql) ? null : batch?.identity;
      const identity = hasKey ? results.pop()?.rows[0]?.[IDENTITY] : earlier;
      const last = results.at(-1) ?? NO_RESULT;
      resolve({
        ...last,
        affected: changed ?? last.rows.length,
        outputs,
        ...(batch && { batch: { results, changed, identity } }),
      });
    });
    request.on('columnMetadata', (described) => {
      const columns = Object.values(described);
      isSelecting = true;
      const names = namesOf(columns);
      const scales = columns.map(({ type, scale }) => (/Money/.test(type.name) ? 4 : scale));
      twins = hasTwins(names) ? [] : undefined;
      selected = { rows: [], columns: names, kinds: columns.map(kindOf), cells: twins, scales, affected: 0 };
      results.push(selected);
    });
    request.on('row', (cells: { value: unknown; metadata: Column }[]) => {
      const values = cells.map(({ value, metadata }) => fromSqlServer(value, metadata));
      twins?.push(values);
      selected.rows.push(toRow(selected.columns, (at) => values[at]));
    });
    const count = (rowCount: number | undefined) => {
      if (!isSelecting && rowCount !== undefined) changed = (changed ?? 0) + rowCount;
      isSelecting = false;
    };
    request.on('done', count).on('doneInProc', count);
    request.on('returnValue', (name, value, metadata) => {
      outputs[name] = fromSqlServer(value, metadata);
    });
    request.on('doneProc', (_rowCount, _more, status) => {
      for (const [name, { direction }] of Object.entries(declarations))
        if (direction === 'ReturnValue') outputs[name] = status;
    });

    const names = namesIn(statement);
    for (const name of names) {
      const { type, value, ...options } = parameterFor(name, parameters[name] ?? null, declarations[name]);
      request.addParameter(name, tedious.TYPES[type], value, options);
    }
    if (call) connection.callProcedure(request);
    // Only a plain batch may begin a transaction and leave it open.
    else if (names.length === 0) connection.execSqlBatch(request);
    else connection.execSql(request);
  });
}

/** A column without a name gets the one that a DataTable gives it. */
function namesOf(columns: readonly { colName: string }[]): string[] {
  let unnamed = 0;
  return columns.map(({ colName }) => colName || `Column${++unnamed}`);
}
