import { PostbackError } from '../../errors/postback-error.ts';
import type { Row } from '../database.ts';
import { type Connection, inTransaction, NO_RESULT, type Result, type Statement } from '../driver.ts';
import { parameterNamed } from '../values.ts';
import { IDENTITY, isInsert, ROW_COUNT, readsIdentity, runInsert } from './identity.ts';
import { type Script, type Step, scriptOf } from './script.ts';
import type { Engine } from './t-sql.ts';
import type { Column } from './tables.ts';
import { keywords, type Token } from './tokens.ts';
import { translateByType } from './typing.ts';

export type ValueOf = (name: string) => unknown;

/** A connection that takes one statement at a time, and no T-SQL. */
export interface StepRunner extends Pick<Connection, 'run' | 'transaction'> {
  readonly engine: Engine;
  runStep(step: Step, valueNamed: ValueOf): Promise<Result>;
  /** Which of these lower-case words name one of the database's own schemas or functions. */
  findDefined(words: readonly string[]): Promise<string[]>;
  /** Those of a table or a view, by its name with or without a schema. None if there is no such table. */
  columnsOf(path: readonly Token[]): Promise<Column[]>;
}

export const CHANGING = keywords('INSERT UPDATE DELETE REPLACE MERGE WITH');
/** These control a transaction themselves, or cannot run inside one. */
const UNTRANSACTED = keywords('BEGIN START COMMIT END ROLLBACK PRAGMA VACUUM ATTACH DETACH');

const NO_INSERT =
  'SCOPE_IDENTITY() and @@IDENTITY need their INSERT earlier in the same command. Put it there, or use RETURNING.';

/** Runs a command of one statement or several. Several take effect together or not at all. */
export async function runScript(runner: StepRunner, statement: Statement): Promise<Result> {
  const { sql, declarations = {} } = statement;
  const outputs = Object.keys(declarations)
    .filter((name) => declarations[name]?.direction !== 'Input')
    .map((name) => name.toLowerCase());
  const context = { engine: runner.engine, outputs, defined: [] };
  const assuming = scriptOf(sql, context);
  const defined = assuming.assumed.length > 0 ? await runner.findDefined(assuming.assumed) : [];
  const script = defined.length > 0 ? scriptOf(sql, { ...context, defined }) : assuming;

  const { steps } = script;
  const run = () => runSteps(runner, script, statement, outputs);
  const needsTransaction =
    steps.length > 1 &&
    runner.transaction === 'none' &&
    // A SELECT changes nothing in SQLite, where a transaction would hold up every writer.
    (runner.engine === 'postgres' || steps.some(({ keyword }) => keyword !== 'SELECT')) &&
    !steps.some(({ keyword }) => UNTRANSACTED.has(keyword));
  return needsTransaction ? inTransaction(runner, runner.engine, run) : run();
}

async function runSteps(
  runner: StepRunner,
  { steps, isTSql, problems }: Script,
  { sql, parameters = {}, batch }: Statement,
  outputs: readonly string[],
): Promise<Result> {
  const assigned = new Map<string, unknown>();
  const builtIn = new Map<string, unknown>([[ROW_COUNT, 0]]);
  if (batch) builtIn.set(IDENTITY, batch.identity);
  const valueNamed: ValueOf = (name) => {
    const key = name.toLowerCase();
    if (builtIn.has(key)) return builtIn.get(key);
    if (assigned.has(key)) return assigned.get(key);
    return parameterNamed(outputs.includes(key) ? withNull(parameters, key) : parameters, name);
  };
  const results: Result[] = [];
  let changed: number | undefined;
  const found = new Set(problems);
  const warn = (problem: string) => void found.add(problem);
  const lastReader = isTSql ? steps.findLastIndex(readsIdentity) : -1;

  async function runStep(step: Step, index: number): Promise<Result> {
    if (index <= lastReader && !builtIn.has(IDENTITY) && readsIdentity(step))
      throw new PostbackError('data-error', NO_INSERT);
    const typed = await translateByType(runner, step, valueNamed, { isTSql, warn });
    if ((index >= lastReader && !batch) || !isInsert(typed)) return runner.runStep(typed, valueNamed);
    const { result, identity } = await runInsert(runner, typed, valueNamed);
    if (result.affected > 0 || !builtIn.has(IDENTITY)) builtIn.set(IDENTITY, identity ?? null);
    const isReadNext = steps.slice(index + 1).find((next) => readsIdentity(next) || isInsert(next));
    if (result.affected > 0 && identity === undefined && isReadNext && readsIdentity(isReadNext))
      warn('SCOPE_IDENTITY() is NULL after an INSERT into a table that does not number its rows. Use RETURNING');
    return result;
  }

  for (const [index, step] of steps.entries()) {
    const result = await runStep(step, index);
    if (!step.onlyDeclares) builtIn.set(ROW_COUNT, result.affected);
    const hasRows = result.columns.length > 0;
    if (step.assigns.length > 0) {
      const row = result.rows.at(-1);
      if (row) for (const [at, name] of step.assigns.entries()) assigned.set(name, row[result.columns[at] ?? '']);
      continue;
    }
    if (hasRows) results.push(result);
    if (!hasRows || (CHANGING.has(step.keyword) && step.keyword !== 'WITH')) changed = (changed ?? 0) + result.affected;
  }
  const warning = found.size > 0 ? `${[...found].join('. ')} in: ${sql.slice(0, 200)}` : undefined;
  const selected = results.at(-1) ?? NO_RESULT;
  return {
    ...selected,
    affected: changed ?? selected.affected,
    outputs: Object.fromEntries(assigned),
    warning,
    ...(batch && { batch: { results, changed, identity: builtIn.get(IDENTITY) } }),
  };
}

/** An output parameter is null until it is assigned, unless it is for input too. */
const withNull = (parameters: Row, key: string): Row =>
  Object.keys(parameters).some((name) => name.toLowerCase() === key) ? parameters : { [key]: null };
