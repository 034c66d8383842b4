import { type Catch, classOf } from '../model/tree.ts';
import type { Writer } from './writer.ts';

/** All of C#'s catches become one, which tells them apart. */
export function writeCatches(catches: readonly Catch[], writer: Writer): string {
  const locals = catches.flatMap(({ local }) => (local?.isUsed ? local : []));
  const [shared, other] = new Set(locals.map((local) => writer.nameOf(local)));
  const outer = writer.catches.map(({ exception }) => exception);
  const error = writer.spareName('error');
  const exception = shared && !other ? shared : writer.spareName('exception', ...outer);
  for (const local of locals) writer.standIns.set(local, exception);
  writer.catches.push({ error, exception });
  try {
    const clauses = catches.map((each) => ({
      test: testOf(each, exception, writer),
      code: writer.statements(each.body),
    }));
    const [first] = clauses;
    const keyword = locals.some(({ isReassigned }) => isReassigned) ? 'let' : 'const';
    const variable = first?.test || shared ? `${keyword} ${exception} = ` : '';
    const code = first?.test ? chainOf(clauses, error) : first?.code;
    return ` catch (${error}) {\n${variable}${writer.library('caught')}(${error});\n${code}}`;
  } finally {
    writer.catches.pop();
  }
}

const testOf = ({ type, filter }: Catch, exception: string, writer: Writer): string =>
  [type && `${exception} instanceof ${writer.value(classOf(type))}`, filter && writer.operand(filter)]
    .filter(Boolean)
    .join(' && ');

function chainOf(clauses: readonly { test: string; code: string }[], error: string): string {
  const all = [...clauses, { test: '', code: `throw ${error};\n` }];
  const reached = all.slice(0, all.findIndex(({ test }) => test === '') + 1);
  return `${reached.map(({ test, code }) => `${test && `if (${test}) `}{\n${code}}`).join(' else ')}\n`;
}
