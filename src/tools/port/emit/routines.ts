// The heads and the bodies of functions.
import type { Local, Routine, SiteMember } from '../model/symbols.ts';
import { elementOf, isLibrary, OBJECT, VOID } from '../model/types.ts';
import type { Writer } from './writer.ts';

/** A handler leaves out the parameters that it does not use, unless code calls it too. */
export function keptParametersOf(member: SiteMember): readonly Local[] {
  const { routine, modifiers, bases, isCalled } = member;
  const parameters = routine?.parameters ?? [];
  const [sender, e, third] = parameters;
  const isHandler =
    sender?.type === OBJECT &&
    e &&
    !third &&
    /EventArgs$|^$/.test('symbol' in e.type ? e.type.symbol.name : e.type.kind === 'unknown' ? e.type.name : '-');
  const isFree =
    !isCalled && bases.length === 0 && !['virtual', 'abstract', 'override'].some((each) => modifiers.has(each));
  return isHandler && isFree ? parameters.slice(0, parameters.findLastIndex(({ isUsed }) => isUsed) + 1) : parameters;
}

/** A parameter that is passed on by reference is first put into a `Ref`. */
const needsBox = ({ isBoxed, isReference }: Local) => isBoxed && !isReference;

export function parameterList(
  parameters: readonly Local[],
  writer: Writer,
  isTyped = true,
  isOptional = false,
): string {
  const written = parameters.map((each) => {
    const name = `${each.isRest ? '...' : ''}${writer.nameOf(each)}`;
    if (!isTyped) return name;
    const type = each.isReference
      ? `${writer.imports.ofLibrary('Ref', false)}<${writer.type(each.type)}>`
      : writer.type(each.type);
    if (isOptional && !each.isRest) return `${name}?: ${type}`;
    return `${name}: ${type}${each.initial ? ` = ${writer.value(each.initial)}` : ''}`;
  });
  return written.join(', ');
}

export function prologueOf({ parameters }: Routine, writer: Writer): string {
  const boxes = parameters.filter(needsBox).map((each) => {
    const box = writer.spareName(`${each.name}Ref`);
    writer.standIns.set(each, box);
    return `const ${box} = new ${writer.library('Ref')}(${writer.nameOf(each)});\n`;
  });
  return boxes.join('');
}

export function resultOf({ result, waits }: Routine, writer: Writer, isNeeded = false): string {
  if (result === VOID && !isNeeded) return '';
  return `: ${waits ? `Promise<${writer.type(result)}>` : writer.type(result)}`;
}

/** With its braces. `first` and `last` are statements to put around its own. */
export function bodyOf(routine: Routine, writer: Writer, first = '', last = ''): string {
  return writer.within(routine, () => {
    const code = `${prologueOf(routine, writer)}${first}${writer.statements(routine.body)}${last}`;
    if (!routine.isIterator) return `{\n${code}}`;
    // A generator by itself could be run through only once.
    const element = writer.type(elementOf(routine.result) ?? OBJECT);
    // Each run starts from the arguments as they were given.
    const own = routine.parameters.filter(({ isReassigned }) => isReassigned).map((each) => writer.nameOf(each));
    const generator = `function* (${own.join(', ')}): Generator<${element}> {\n${code}}`;
    const sequence = `${writer.library('sequence')}(${['this', generator, ...own].join(', ')})`;
    return `{\nreturn ${isLibrary(routine.result, 'Enumerator') ? `new ${writer.library('Enumerator')}(${sequence})` : sequence};\n}`;
  });
}
