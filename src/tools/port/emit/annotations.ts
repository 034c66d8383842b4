import { giveUp, unknownType } from '../model/gap.ts';
import {
  type FunctionType,
  isBytes,
  isNumber,
  lineageOf,
  type NamedType,
  nameOf,
  OBJECT,
  type Type,
} from '../model/types.ts';
import type { Writer } from './writer.ts';

const PRIMITIVES: Record<string, string> = {
  bool: 'boolean',
  char: 'string',
  string: 'string',
  object: 'any',
  null: 'any',
  void: 'void',
};

export function annotation(type: Type, writer: Writer): string {
  const { imports } = writer;
  const inner = (part: Type) => annotation(part, writer);
  const withImports = (template: string) => template.replace(/@(\w+)/, (_, name) => imports.ofLibrary(name, false));
  switch (type.kind) {
    case 'primitive':
      if (type.name === 'decimal' || type.name === 'Guid')
        return imports.ofLibrary(type.name === 'Guid' ? 'Guid' : 'Decimal', false);
      return isNumber(type) ? 'number' : (PRIMITIVES[type.name] ?? 'any');
    case 'named':
      return type.alias ? withImports(type.alias.replace(/^(?!@)/, '@')) : ofNamed(type, writer);
    case 'array':
      return isBytes(type) ? 'Uint8Array' : `(${inner(type.element)})[]`;
    case 'sequence':
      return `Iterable<${inner(type.element)}>`;
    case 'nullable':
      return `${inner(type.value)} | null`;
    case 'function':
      return ofFunction(type, writer);
    case 'choice':
      return type.written ? withImports(type.written) : type.values.map((value) => JSON.stringify(value)).join(' | ');
    case 'anonymous':
      return `{ ${Array.from(type.members, ([name, its]) => `${name}: ${inner(its)}`).join('; ')} }`;
    case 'parameter':
      return type.name;
    case 'record':
      return 'Record<string, any>';
    case 'union':
      return type.options.map(inner).join(' | ');
    case 'unknown':
      return imports.ofLibrary('Unported', false);
  }
}

function ofNamed(type: NamedType, writer: Writer): string {
  const { symbol, args } = type;
  const list = args.length > 0 ? `<${args.map((each) => annotation(each, writer)).join(', ')}>` : '';
  const hasName = symbol.origin === 'site' ? !symbol.modifiers.has('ambient') : symbol.isExported;
  if (hasName)
    return `${symbol.origin === 'site' ? writer.imports.ofSite(symbol, false) : writer.imports.ofLibrary(symbol.name, false)}${list}`;
  return annotation(lineageOf(type)[1] ?? { kind: 'unknown', name: symbol.name }, writer);
}

export function ofFunction(type: FunctionType, writer: Writer): string {
  const parameters = type.parameters.map(({ name, type: its, isReference }, index) => {
    const own = annotation(its, writer);
    return `${writer.nameOf({ name: name || `value${index}`, type: its })}: ${isReference ? `${writer.imports.ofLibrary('Ref', false)}<${own}>` : own}`;
  });
  const result = annotation(type.result, writer);
  const mayWait = writer.analysis.waiting.delegateWaits(type);
  return `((${parameters.join(', ')}) => ${mayWait ? `${result} | Promise<${result}>` : result})`;
}

/** The type as a value: its class, or what holds its static members. */
export function classNameOf(type: Type, writer: Writer): string {
  if (type.kind === 'array') return 'Array';
  if (type.kind !== 'named')
    return type.kind === 'unknown' ? unknownType(type.name) : giveUp(`${nameOf(type)} is needed at run time`);
  return type.symbol.origin === 'site'
    ? writer.imports.ofSite(type.symbol)
    : writer.imports.ofLibrary(type.symbol.name);
}

export function typeParameterList(
  names: readonly string[],
  bounds: ReadonlyMap<string, Type> | undefined,
  writer: Writer,
): string {
  const declared = names.map((name) => {
    const bound = bounds?.get(name);
    return bound && bound !== OBJECT ? `${name} extends ${annotation(bound, writer)}` : name;
  });
  return declared.length > 0 ? `<${declared.join(', ')}>` : '';
}
