import { causeOf } from '../model/gap.ts';
import type { Comments } from '../model/symbols.ts';
import { type Catch, type Expression, type Statement, unwrapped } from '../model/tree.ts';
import { isNumber, isSame, NULL, OBJECT, VOID } from '../model/types.ts';
import { asShown, writeAssignment } from './access.ts';
import type { Writer } from './writer.ts';

type Of<Kind> = Extract<Statement, { kind: Kind }>;

/** What a slot looks like in the formatted text. */
export const SLOT = '__slot';

export function withComments(text: string, comments: Comments | undefined): string {
  const { before = [], after, followsBlankLine } = comments ?? {};
  return `${followsBlankLine ? '\n' : ''}${before.map((line) => `${line}\n`).join('')}${text}${after ? ` ${after}` : ''}${text || after ? '\n' : ''}`;
}

/** `endsScope` is false under a `case`, whose variables live on in the next. */
export function writeStatements(body: readonly Statement[], writer: Writer, endsScope = true): string {
  const written = body.map((statement, index) => {
    const outerRisks = writer.risks;
    writer.risks = new Set();
    const text = guarded(statement, writer, endsScope && index === body.length - 1);
    const marks = Array.from(writer.risks, (cause) =>
      writer.marks.ofFinding({ kind: 'risk', cause, original: statement.at }),
    );
    writer.risks = outerRisks;
    return withComments(text && `${marks.join('')}${writer.marks.around(statement, text)}`, statement.comments);
  });
  return written.join('');
}

function guarded(statement: Statement, writer: Writer, isLast: boolean): string {
  let cause = statement.failure;
  try {
    if (!cause) return write(statement, writer, isLast);
  } catch (error) {
    cause = causeOf(error);
  }
  const value: Expression = { kind: 'gap', type: OBJECT, cause, at: statement.at };
  if (statement.kind === 'declare') return write({ ...statement, value, isDisposed: false }, writer, isLast);
  if (statement.kind === 'slot') return write({ ...statement, value }, writer, isLast);
  const returns =
    isLast &&
    writer.routine?.result !== VOID &&
    !writer.routine?.isIterator &&
    writer.routine?.body.includes(statement);
  return `${(statement.kind === 'return' && statement.value) || returns ? 'return ' : ''}${writer.value(value)};`;
}

const block = (body: readonly Statement[], writer: Writer) => `{\n${writer.statements(body)}}`;

/** Without braces if it was one short line without them. */
function branch(body: readonly Statement[], writer: Writer): string {
  const [only, second] = body;
  const isPlain =
    only &&
    !second &&
    /^(?:evaluate|return|throw|break|continue)$/.test(only.kind) &&
    !only.comments?.before.length &&
    !only.comments?.after;
  const text = writer.statements(body);
  return isPlain && text.length < 110 && !text.includes('// ') ? text.trim() : `{\n${text}}`;
}

function effectOf(value: Expression, writer: Writer): string {
  return value.kind === 'assign' ? writeAssignment(value, writer, false) : writer.value(value);
}

function write(statement: Statement, writer: Writer, isLast: boolean): string {
  switch (statement.kind) {
    case 'nothing':
      return '';
    case 'break':
    case 'continue':
      return `${statement.kind};`;
    case 'evaluate': {
      const text = effectOf(statement.value, writer);
      return text ? `(${text});` : `// Not needed here: ${statement.at.text.replace(/\s+/g, ' ')}\n`;
    }
    case 'return':
      return statement.value
        ? `return (${writer.value(statement.value)});`
        : `return${writer.routine?.returnsItself ? ' this' : ''};`;
    case 'yield':
      return `yield (${writer.value(statement.value)});`;
    case 'throw':
      return `throw ${statement.value ? `(${writer.value(statement.value)})` : writer.caught};`;
    case 'declare':
      return `${declaration(statement, writer)};`;
    case 'group':
      return writer
        .statements(statement.body)
        .trimEnd()
        .replace(/(\/\/.*)$/, '$1\n');
    case 'block': {
      const text = writer.statements(statement.body);
      if (statement.isLocked && /\bawait /.test(text))
        writer.risks.add('Other requests can run while the code in a lock waits');
      const declares = statement.body.some(({ kind }) => kind === 'declare' || kind === 'group');
      return declares && !isLast ? `{\n${text}}` : text;
    }
    case 'if':
      return writeIf(statement, writer);
    case 'while':
      return `while (${writer.value(statement.test)}) ${branch(statement.body, writer)}`;
    case 'do':
      return `do ${block(statement.body, writer)} while (${writer.value(statement.test)});`;
    case 'for':
      return writeFor(statement, writer);
    case 'each':
      return `for (const ${writer.nameOf(statement.local)} of ${writer.operand(statement.value)}) ${branch(statement.body, writer)}`;
    case 'switch':
      return writeSwitch(statement, writer);
    case 'try': {
      const { body, catches, last } = statement;
      return `try ${block(body, writer)}${catches.length > 0 ? writeCatches(catches, writer) : ''}${last ? ` finally ${block(last, writer)}` : ''}`;
    }
    case 'slot': {
      const { index, value, isBinding } = statement;
      const isShownRightly = isBinding && value && !writer.analysis.markup.isMarkup(value);
      return `${SLOT}(${index}, ${value ? writer.value(isShownRightly ? value : asShown(value, writer)) : '0'}, ${SLOT});`;
    }
  }
}

function declaration({ local, value, isDisposed }: Of<'declare'>, writer: Writer): string {
  const name = writer.nameOf(local);
  const type = () => writer.type(local.type);
  if (local.isBoxed)
    return `const ${name} = new ${writer.library('Ref')}<${type()}>(${value ? writer.value(value) : 'null'})`;
  if (!value) return `let ${name}: ${type()}`;
  const disposal = isDisposed ? writer.analysis.waiting.disposalOf(local.type) : undefined;
  const keyword = disposal
    ? writer.awaited('using', disposal === 'async' ? 'must' : undefined)
    : local.isReassigned
      ? 'let'
      : 'const';
  const inner = unwrapped(value);
  const isNarrower = inner.kind === 'literal' && inner.type.kind === 'choice';
  const isVague =
    inner.type === NULL ||
    inner.kind === 'gap' ||
    (inner.kind === 'code' && /^\[\]$|^\$0\.\w+$/.test(inner.template)) ||
    inner.kind === 'conditional';
  const isSameType = isSame(inner.type, local.type) || (isNumber(inner.type) && isNumber(local.type));
  const isPlain = local.type.kind === 'primitive' && local.type !== OBJECT && inner.kind === 'conditional';
  const isTyped =
    !isPlain &&
    (!isSameType ||
      isVague ||
      isNarrower ||
      (inner.kind === 'lambda' && !inner.routine.isDeclared) ||
      (local.type.kind === 'array' && inner.kind === 'code' && inner.template.startsWith('[')) ||
      (writer.analysis.markup.isMarkup(inner) && local.isReassigned));
  return `${keyword} ${name}${isTyped ? `: ${type()}` : ''} = ${writer.operand(value)}`;
}

function writeIf({ test, body, otherwise }: Of<'if'>, writer: Writer): string {
  const head = `if (${conditionOf(test, writer)})`;
  if (otherwise.length === 0) return `${head} ${branch(body, writer)}`;
  const [next, more] = otherwise;
  const goesOn = next?.kind === 'if' && !more && !next.comments?.before.length && !next.comments?.after;
  return `${head} ${block(body, writer)} else ${goesOn ? writer.statements(otherwise).trim() : block(otherwise, writer)}`;
}

const conditionOf = (test: Expression, writer: Writer): string =>
  writer.value(test).replace(/^Boolean\(([\w.()]*)\)$/, '$1');

function writeFor({ setup, test, steps, body }: Of<'for'>, writer: Writer): string {
  const declared = setup.map((each) =>
    each.kind === 'declare' ? declaration(each, writer) : each.kind === 'evaluate' ? effectOf(each.value, writer) : '',
  );
  const start = declared.map((text, index) => text.replace(/^(?:let|const) /, index === 0 ? 'let ' : '')).join(', ');
  return `for (${start}; ${test ? writer.value(test) : ''}; ${steps.map((each) => effectOf(each, writer)).join(', ')}) ${branch(body, writer)}`;
}

function writeSwitch({ value, sections }: Of<'switch'>, writer: Writer): string {
  const written = sections.map(({ labels, body }) => {
    const heads = labels.map((label) => (label ? `case ${writer.value(label)}:\n` : 'default:\n'));
    return `${heads.join('')}${writeStatements(body, writer, false)}`;
  });
  return `switch (${writer.value(value)}) {\n${written.join('')}}`;
}

function writeCatches(catches: readonly Catch[], writer: Writer): string {
  const outer = writer.caught;
  const error = writer.spareName(outer === 'error' ? 'error' : `${outer}2`);
  const names = catches.flatMap(({ local }) => (local?.isUsed ? writer.nameOf(local) : []));
  const [only, second] = catches;
  const isPlain = only && !second && !only.type && !only.filter;
  const name =
    names[0] && !catches.some(({ local }) => local?.isUsed && local.isReassigned) && new Set(names).size === 1
      ? names[0]
      : writer.spareName('exception');
  writer.caught = error;
  try {
    const clauses = catches.map(({ type, local, filter, body }) => {
      if (local) writer.standIns.set(local, name);
      const tests = [
        ...(type ? [`${name} instanceof ${writer.value({ kind: 'class', type })}`] : []),
        ...(filter ? [writer.operand(filter)] : []),
      ];
      return { test: tests.join(' && '), code: writer.statements(body) };
    });
    const seen = `${writer.library('caught')}(${error});\n`;
    const first =
      isPlain && names.length === 0
        ? seen
        : `${catches.some(({ local }) => local?.isReassigned) ? 'let' : 'const'} ${name} = ${seen}`;
    if (isPlain) return ` catch (${error}) {\n${first}${clauses[0]?.code}}`;
    const last = clauses.findIndex(({ test }) => test === '');
    const chain = (last < 0 ? [...clauses, { test: '', code: `throw ${error};` }] : clauses.slice(0, last + 1)).map(
      ({ test, code }) => `${test ? `if (${test}) ` : ''}{\n${code}}`,
    );
    return ` catch (${error}) {\n${first}${chain.join(' else ')}\n}`;
  } finally {
    writer.caught = outer;
  }
}
