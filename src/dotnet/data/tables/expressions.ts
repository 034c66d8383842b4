// What a table's expressions mean. As in SQL, a null makes null of whatever it is part of.
import { LRUCache } from 'lru-cache';
import { parseSortExpression } from '../../../controls/data/sources/selection.ts';
import { Convert, DBNull, Decimal, IndexOutOfRangeException, toText } from '../../system/index.ts';
import { convertTo, isMissing } from '../cells.ts';
import { DataException, EvaluateException } from '../exceptions.ts';
import { compareCells, folded, isText } from './comparing.ts';
import type { DataRow } from './data-row.ts';
import type { DataTable } from './data-table.ts';
import { parseExpression, type Term } from './expression-parser.ts';

type Evaluate = (row: DataRow | undefined) => unknown;
type Operation = (values: unknown[], caseSensitive: boolean) => unknown;

/** A computed column is worked out each time that it is read. */
const parsed = new LRUCache<string, Term>({ max: 200, memoMethod: parseExpression });

const ARITHMETIC = {
  '+': ['plus', (a: number, b: number) => a + b],
  '-': ['minus', (a: number, b: number) => a - b],
  '*': ['times', (a: number, b: number) => a * b],
  '/': ['dividedBy', (a: number, b: number) => a / b],
  '%': ['modulo', (a: number, b: number) => a % b],
} as const;

function calculate(operator: keyof typeof ARITHMETIC, a: unknown, b: unknown): unknown {
  if (operator === '+' && (isText(a) || isText(b))) return toText(a) + toText(b);
  const [method, onNumbers] = ARITHMETIC[operator];
  const isExact = a instanceof Decimal || b instanceof Decimal;
  return isExact
    ? Convert.toDecimal(a)[method](Convert.toDecimal(b))
    : onNumbers(Convert.toDouble(a), Convert.toDouble(b));
}

const isLike: Operation = ([value, pattern], caseSensitive) => {
  if (!isText(value) || !isText(pattern)) throw new EvaluateException('LIKE compares text with text.');
  const [, start, middle = '', end] =
    /^([*%]?)((?:\[.\]|[^*%[])*)([*%]?)$/s.exec(pattern.replace(/^[*%]+/, '*').replace(/[*%]{2,}$/, '*')) ?? [];
  if (start === undefined) throw new EvaluateException(`In "${pattern}", a wildcard can stand only at either end.`);
  const text = folded(value, caseSensitive);
  const bare = middle.replace(/\[(.)\]/gs, '$1');
  const part = end ? (caseSensitive ? bare : bare.toLowerCase()) : folded(bare, caseSensitive);
  return start ? (end ? text.includes(part) : text.endsWith(part)) : end ? text.startsWith(part) : text === part;
};

const comparing =
  (holds: (order: number) => boolean): Operation =>
  ([a, b], caseSensitive) =>
    holds(compareCells(a, b, caseSensitive));

/** These give null if any of their values is. */
const STRICT: Record<string, Operation> = {
  '=': comparing((order) => order === 0),
  '<>': comparing((order) => order !== 0),
  '<': comparing((order) => order < 0),
  '<=': comparing((order) => order <= 0),
  '>': comparing((order) => order > 0),
  '>=': comparing((order) => order >= 0),
  '+': ([a, b]) => calculate('+', a, b),
  '-': ([a, b]) => calculate('-', a, b),
  '*': ([a, b]) => calculate('*', a, b),
  '/': ([a, b]) => calculate('/', a, b),
  '%': ([a, b]) => calculate('%', a, b),
  LIKE: isLike,
  NOT: ([value]) => !Convert.toBoolean(value),
  LEN: ([text]) => toText(text).length,
  TRIM: ([text]) => toText(text).trim(),
  SUBSTRING: ([text, start, length]) => toText(text).slice(Number(start) - 1, Number(start) - 1 + Number(length)),
  CONVERT: ([value, type]) => convertTo(String(type).replace(/^System\./, ''), value),
};

const truthOf = (value: unknown) => (value === null ? null : Convert.toBoolean(value));

/** `decisive` is the value of either side that settles it. */
const logical =
  (decisive: boolean): Operation =>
  (values) => {
    const truths = values.map(truthOf);
    return truths.includes(decisive) ? decisive : truths.includes(null) ? null : !decisive;
  };

const LENIENT: Record<string, Operation> = {
  AND: logical(false),
  OR: logical(true),
  'IS NULL': ([value]) => value === null,
  ISNULL: ([value, other]) => value ?? other,
  IN: ([value, ...choices], caseSensitive) =>
    value === null ? null : choices.some((choice) => compareCells(value, choice, caseSensitive) === 0),
};

const total = (values: unknown[]) =>
  values.reduce((sum, value) => {
    if (isText(value)) throw new DataException('Only numbers can be added up. Give the column a type.');
    return calculate('+', sum, value);
  }, 0);

/** Each is given at least one value. */
const AGGREGATES: Record<string, (values: unknown[], caseSensitive: boolean, type: string) => unknown> = {
  COUNT: (values) => values.length,
  SUM: total,
  AVG(values, _, type) {
    const mean = calculate('/', total(values), values.length);
    return /Int|Byte/.test(type) ? Math.trunc(Number(mean)) : mean;
  },
  MIN: (values, caseSensitive) => values.reduce((a, b) => (compareCells(b, a, caseSensitive) < 0 ? b : a)),
  MAX: (values, caseSensitive) => values.reduce((a, b) => (compareCells(b, a, caseSensitive) > 0 ? b : a)),
};

function evaluatorOf(term: Term, table: DataTable, rows: readonly DataRow[] | undefined): Evaluate {
  if ('value' in term) return () => term.value;
  if ('column' in term) {
    const column = table.columns.get(term.column);
    if (!column) throw new EvaluateException(`The table has no column ${term.column}.`);
    return (row) => {
      if (!row) throw new EvaluateException(`${column} needs a function around it, such as Sum.`);
      return row.field(column);
    };
  }
  const { apply: name, to } = term;
  const operands = to.map((each) => evaluatorOf(each, table, rows));
  const [first, second, third] = operands;
  if (name === 'IIF') return (row) => (truthOf(first?.(row) ?? null) ? second : third)?.(row) ?? null;
  const aggregate = AGGREGATES[name];
  if (aggregate && first) {
    const type = to[0] && 'column' in to[0] ? table.columns.get(to[0].column).dataType.name : '';
    return () => {
      const values = (rows ?? selectRows(table, '', '')).map(first).filter((value) => value !== null);
      return values.length > 0 || name === 'COUNT' ? aggregate(values, table.caseSensitive, type) : null;
    };
  }
  const operation = STRICT[name] ?? LENIENT[name];
  if (!operation) throw new EvaluateException(`An expression has no function ${name}.`);
  return (row) => {
    const values = operands.map((operand) => operand(row));
    return name in STRICT && values.includes(null) ? null : operation(values, table.caseSensitive);
  };
}

/** Aggregates go over `rows`, or else over the whole table. */
export function compile(expression: string, table: DataTable, rows?: readonly DataRow[]): Evaluate {
  const evaluate = evaluatorOf(parsed.memo(String(expression)), table, rows);
  return (row) => evaluate(row) ?? DBNull.value;
}

/** The rows that have not been deleted and pass the filter, in the order of `sort`. */
export function selectRows(table: DataTable, filter: string | null, sort: string | null): DataRow[] {
  const passes = filter?.trim() ? compile(filter, table) : () => true;
  const isWanted = (verdict: unknown) => !isMissing(verdict) && Convert.toBoolean(verdict);
  const rows = [...table.rows].filter((row) => row.rowState !== 'Deleted' && isWanted(passes(row)));
  const keys = parseSortExpression(sort?.trim() ?? '').map(({ field, isDescending }) => {
    const column = table.columns.get(field);
    if (!column) throw new IndexOutOfRangeException(`The table has no column ${field} to sort by.`);
    return { column, sign: isDescending ? -1 : 1 };
  });
  return rows.sort((a, b) =>
    keys.reduce(
      (order, { column, sign }) => order || sign * compareCells(a.get(column), b.get(column), table.caseSensitive),
      0,
    ),
  );
}
