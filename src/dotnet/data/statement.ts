// From a command as any of .NET's providers takes it, to a statement for the database layer.
import type { Declaration, Dialect, Statement } from '../../data/driver.ts';
import { flatten, keywordOf, render, rewriteLevels, type Token, tokenize, written } from '../../data/sql/tokens.ts';
import { InvalidOperationException } from '../system/index.ts';
import { bareName, type DbParameter } from './db-parameter.ts';
import { BOUND } from './inside.ts';

const LAST_KEY = /^(?:LAST_INSERT_ROWID|LAST_INSERT_ID|LASTVAL|SCOPE_IDENTITY)$/;
const IDENTITY = 'postback_identity';

/** `:name`, `$name` and `?name` become `@name`. */
function withAtSigns(level: Token[], names: ReadonlySet<string>): Token[] {
  return level.flatMap((token, at) => {
    const isSigned = (sign: Token | undefined, name: Token | undefined) =>
      /^[:$?]$/.test(keywordOf(sign)) && name?.kind === 'word' && !name.before && names.has(name.text.toLowerCase());
    if (isSigned(level[at - 1], token)) return [];
    return isSigned(token, level[at + 1]) ? { ...token, kind: 'parameter', text: `@${level[at + 1]?.text}` } : token;
  });
}

/** Each command may get another connection, so the last key comes from the ADO.NET connection's memory. */
function withKeptIdentity(level: Token[]): Token[] {
  const isCall = (at: number) => LAST_KEY.test(keywordOf(level[at])) && level[at + 1]?.kind === 'group';
  return level.flatMap((token, at) => {
    if (isCall(at - 1)) return [];
    return isCall(at) || keywordOf(token) === '@@IDENTITY' ? written(`CAST(@${IDENTITY} AS bigint)`) : token;
  });
}

export interface Command {
  readonly text: string;
  readonly call: Statement['call'];
  readonly parameters: readonly DbParameter[];
}

export interface Prepared {
  readonly statement: Statement;
  /** What each parameter is called in the statement. */
  readonly names: readonly string[];
}

export function prepare({ text, call, parameters }: Command, dialect: Dialect, identity: unknown): Prepared {
  let names = parameters.map(({ parameterName }, at) => bareName(parameterName) || `p${at + 1}`);
  let sql = String(text);
  const values: Record<string, unknown> = {};
  if (!call) {
    const known = new Set(names.map((name) => name.toLowerCase()));
    let tokens = rewriteLevels(tokenize(sql, dialect), (level) => withAtSigns(level, known));
    const all = flatten(tokens);
    // PostgreSQL has ? as an operator too.
    const isPositional =
      all.some((token) => keywordOf(token) === '?') &&
      (dialect !== 'postgres' || (names.length > 0 && !all.some(({ kind }) => kind === 'parameter')));
    if (isPositional) names = names.map((_, at) => `p${at + 1}`);
    if (!all.some((token) => /^(?:INSERT|EXEC|EXECUTE|CREATE)$/.test(keywordOf(token))))
      tokens = rewriteLevels(tokens, withKeptIdentity);
    let position = 0;
    sql = render(tokens, (token) => (isPositional && keywordOf(token) === '?' ? `@p${++position} ` : token.text));
    if (sql.includes(IDENTITY)) values[IDENTITY] = identity;
  }

  const declarations: Record<string, Declaration> = {};
  for (const [at, parameter] of parameters.entries()) {
    const name = names[at] as string;
    // A null, unlike DBNull, leaves a procedure's parameter its default.
    if (call && parameter.direction === 'Input' && (parameter.value ?? null) === null) continue;
    if (Object.hasOwn(declarations, name) && dialect === 'sqlserver')
      throw new InvalidOperationException(`The command has two parameters named ${name}.`);
    const bound = parameter[BOUND]();
    declarations[name] = { type: bound.type, direction: bound.direction };
    if (bound.direction.startsWith('Input')) values[name] = bound.value;
  }
  return { names, statement: { sql, parameters: values, declarations, batch: { identity }, ...(call && { call }) } };
}
