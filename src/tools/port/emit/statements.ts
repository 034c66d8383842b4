import { harmless } from '../csharp/comments.ts';
import { causeOf, giveUp } from '../model/gap.ts';
import type { Comments } from '../model/symbols.ts';
import type { Expression, Statement } from '../model/tree.ts';
import { OBJECT, VOID } from '../model/types.ts';
import { asShown } from './access.ts';
import { writeAssignment } from './assignments.ts';
import { writeCatches } from './catches.ts';
import { declaration } from './variables.ts';
import type { Writer } from './writer.ts';

type Of<Kind> = Extract<Statement, { kind: Kind }>;

/** What a slot looks like in the formatted text. */
export const SLOT = '__slot';

export function withComments(text: string, comments: Comments | undefined): string {
  const { before = [], after, followsBlankLine } = comments ?? {};
  return `${followsBlankLine ? '\n' : ''}${before.map((line) => `${line}\n`).join('')}${text}${after ? ` ${after}` : ''}${text || after ? '\n' : ''}`;
}

/** `endsScope` is false where variables live on after the last statement, as under a `case`. */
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

/** C# lets code test `a != 1 || a != 2`, or compare a variable with a value that it never has. */
const ONE_SIDED = /appears to be unintentional|is not comparable to type/;

function guarded(statement: Statement, writer: Writer, isLast: boolean): string {
  let cause = statement.failure;
  const outer = writer.comparesWidely;
  writer.comparesWidely = ONE_SIDED.test(cause ?? '');
  try {
    if (!cause || writer.comparesWidely) return write(statement, writer, isLast);
  } catch (error) {
    cause = causeOf(error);
  } finally {
    writer.comparesWidely = outer;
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
      return text ? `(${text});` : `// Not needed here: ${harmless(statement.at.text.replace(/\s+/g, ' '))}\n`;
    }
    case 'return':
      return statement.value
        ? `return (${writer.value(statement.value)});`
        : `return${writer.routine?.returnsItself ? ' this' : ''};`;
    case 'yield':
      return `yield (${writer.value(statement.value)});`;
    case 'throw':
      return `throw ${statement.value ? `(${writer.value(statement.value)})` : (writer.catches.at(-1)?.error ?? giveUp('A bare throw stands outside any catch'))};`;
    case 'declare':
      return `${declaration(statement, writer)};`;
    case 'group':
      return writeStatements(statement.body, writer, isLast)
        .trimEnd()
        .replace(/(\/\/.*)$/, '$1\n');
    case 'block': {
      const hasBraces = !isLast && statement.body.some(({ kind }) => kind === 'declare' || kind === 'group');
      const [text, waits] = writer.watching(() => writeStatements(statement.body, writer, hasBraces || isLast));
      if (statement.isLocked && waits) writer.risks.add('Other requests can run while the code in a lock waits');
      return hasBraces ? `{\n${text}}` : text;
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
  return `switch (${writer.comparesWidely ? `${writer.operand(value)} as unknown` : writer.value(value)}) {\n${written.join('')}}`;
}
