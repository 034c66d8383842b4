import type { InTurn } from '../analysis/in-turn.ts';
import { isControlEvent } from '../analysis/waiting.ts';
import { giveUp } from '../model/gap.ts';
import { type Expression, OR_NULL, siteMemberOf, unwrapped, uses } from '../model/tree.ts';
import { OBJECT, STRING } from '../model/types.ts';
import { pathOf, writeAccess } from './access.ts';
import { classNameOf } from './annotations.ts';
import { writeAssignment } from './assignments.ts';
import { writeLambda } from './lambdas.ts';
import { markupTemplate, quoted, writeText } from './strings.ts';
import { fill } from './templates.ts';
import { variableOf } from './variables.ts';
import type { Writer } from './writer.ts';

export function writeExpression(value: Expression, writer: Writer): string {
  const { markup } = writer.analysis;
  const text = writePlainly(value, writer);
  if (markup.isScriptUrl(value)) {
    if (
      value.kind === 'text' &&
      value.parts.some((part) => part.kind !== 'literal' && (part.type === STRING || part.type === OBJECT))
    )
      writer.risks.add('A value is joined into a javascript: address');
    return `${writer.library('raw')}(${text})`;
  }
  return markup.needsUnwrapping(value) ? `${writer.library('Markup')}.text(${text})` : text;
}

function writeInTurn(value: Expression, { template, source, callback }: InTurn, writer: Writer): string {
  const call = writer.awaited(fill(template, { operands: [source, callback] }, writer), 'must');
  return uses(value, /Query\./) ? `${writer.library('from')}(${call})` : call;
}

function writePlainly(value: Expression, writer: Writer): string {
  const inTurn = writer.analysis.waiting.inTurn(value);
  if (inTurn) return writeInTurn(value, inTurn, writer);
  switch (value.kind) {
    case 'literal':
      if (typeof value.value !== 'string') return value.written ?? String(value.value);
      return writer.analysis.markup.isMarkup(value) ? markupTemplate([value], writer) : quoted(value.value);
    case 'local':
      return variableOf(value.local, writer);
    case 'this':
      return 'this';
    case 'base':
      return 'super';
    case 'class':
      return classNameOf(value.type, writer);
    case 'annotation':
      return writer.type(value.type);
    case 'access':
      return writeAccess(value, writer);
    case 'assign':
      return writeAssignment(value, writer, true);
    case 'code':
      return writeCode(value, writer);
    case 'text':
      return writeText(value, writer);
    case 'reference':
      return writeReference(value.to, writer);
    case 'invoke':
      return writeInvocation(value, writer);
    case 'conditional':
      return `${writer.operand(value.test)} ? ${writer.operand(value.yes)} : ${writer.operand(value.no)}`;
    case 'optional':
      return writeOptional(value, writer);
    case 'set-up':
      return writeSetUp(value, writer);
    case 'lambda':
      return writeLambda(value, writer);
    case 'gap':
      return writer.gap(value.cause, value.at);
  }
}

type Of<Kind> = Extract<Expression, { kind: Kind }>;

function writeCode({ template, operands }: Of<'code'>, writer: Writer): string {
  const [first] = operands;
  const isNeedless =
    template === '$0.toString()' && first?.type === STRING && writer.analysis.nullness.isPresent(first);
  if (first && (template === '$0' || isNeedless)) return writer.value(first);
  if (first?.kind === 'optional' && template === OR_NULL) return writeOptional(first, writer, ' ?? null');
  if (writer.comparesWidely && /^\$0 [=!]== \$1$/.test(template))
    return fill(template.replace('$0', '($0 as unknown)'), { operands }, writer);
  const event = first && /^\$0 [=!]= null$/.test(template) ? siteMemberOf(first) : undefined;
  if (first?.kind === 'access' && isControlEvent(event))
    return `${template.includes('!') ? '' : '!'}${writer.operand(first.target)}.hasHandler(${quoted(event.tsName)})`;
  const negated =
    template === '!$0' && first?.kind === 'access' && first.member.origin === 'library' && first.member.read === '!$0';
  if (negated && first.args[0]) return `Boolean(${writer.value(first.args[0])})`;
  return fill(template, { operands }, writer);
}

function writeReference(given: Expression, writer: Writer): string {
  const to = unwrapped(given);
  if (to.kind === 'local') return writer.standIns.get(to.local) ?? writer.nameOf(to.local);
  const member = siteMemberOf(to);
  const [holder, key] =
    to.kind === 'access' && member
      ? [pathOf(to, writer), quoted(member.tsName)]
      : to.kind === 'code' && to.write
        ? to.operands.map((each) => writer.value(each))
        : [];
  return holder ? `${writer.library('Ref')}.to(${holder}, ${key})` : giveUp('This value cannot be passed by reference');
}

function writeInvocation(value: Of<'invoke'>, writer: Writer): string {
  const { callee, args } = value;
  const event = siteMemberOf(callee);
  const need = writer.analysis.waiting.needOf(value);
  const [sender, e] = args;
  if (callee.kind !== 'access' || !isControlEvent(event) || !sender || !e)
    return writer.awaited(`${writer.operand(callee)}(${args.map((each) => writer.value(each)).join(', ')})`, need);
  if (sender.kind !== 'this') writer.risks.add("An event's handlers get the control that raises it as their sender");
  return writer.awaited(`${writer.operand(callee.target)}.raise(${quoted(event.tsName)}, ${writer.value(e)})`, need);
}

/** With `?.` where the chain is one of plain members, and else with a function. */
function writeOptional({ value, local, chain }: Of<'optional'>, writer: Writer, ending = ''): string {
  if (chain.kind === 'invoke' && value.kind === 'access' && isControlEvent(siteMemberOf(value)))
    return writeInvocation({ ...chain, callee: value }, writer);
  const [name, source] = [writer.nameOf(local), writer.operand(value)];
  const [text, waits] = writer.watching(() => writer.value(chain));
  const [, rest] = new RegExp(`^\\(${name}\\)((?:\\.\\w+|\\(|\\[).*)$`, 's').exec(flattened(text, name)) ?? [];
  if (rest && /^(?:\.\w+|\([^()]*\)|\[[^[\]]*\])+$/.test(rest)) return `${source}?.${rest.replace(/^\./, '')}${ending}`;
  return writer.callWith('whenPresent', source, name, `(${text})`, waits);
}

/** `((it).a).b` as `(it).a.b`. */
function flattened(text: string, name: string): string {
  const shorter = text.replace(new RegExp(`^(\\(*)\\((\\(${name}\\)(?:\\.\\w+|\\([^()]*\\))+)\\)`), '$1$2');
  return shorter === text ? text : flattened(shorter, name);
}

function writeSetUp({ value, local, steps }: Of<'set-up'>, writer: Writer): string {
  const name = writer.nameOf(local);
  const [written, waits] = writer.watching(() =>
    steps.map((step) => (step.kind === 'assign' ? writeAssignment(step, writer, false) : writer.value(step))),
  );
  const entries = written.map((step) => new RegExp(`^\\(${name}\\)\\.([\\p{L}\\p{N}_]+) = (.*)$`, 'su').exec(step));
  if (entries.every((entry) => entry !== null))
    return `${writer.library('withValues')}(${writer.value(value)}, { ${entries.map(([, key, given]) => (key === given ? key : `${key}: ${given}`)).join(', ')} })`;
  return writer.callWith('setUp', writer.value(value), name, `{ ${written.join(';\n')}; }`, waits);
}
