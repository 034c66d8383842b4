// Reads the table's keys, which are written as C# would declare the members.
import type { LibraryMember, Parameter } from '../model/symbols.ts';
import { arrayOf, nullableOf, type Type, VOID } from '../model/types.ts';

/** A template, or one to read with and one to write with. With `await` in front, the member waits. */
export type Spelling = string | readonly [read: string, write: string];
export type Table = Record<string, Record<string, Spelling>>;

type Resolve = (name: string, args: readonly Type[]) => Type;

const SIGNATURE = /^(static )?(?:(\S+?(?:<.*?>)?(?:\[\])?\??) )?(\w+)(?:<(.+?)>)?(?:[([](.*)[)\]])?$/;

/** Splits at the commas that are not inside angle brackets. */
const listed = (text: string): string[] =>
  (text.match(/(?:[^,<]|<(?:[^<>]|<[^<>]*>)*>)+/g) ?? []).map((each) => each.trim());

function typeFrom(text: string, resolve: Resolve): Type {
  if (text.endsWith('[]')) return arrayOf(typeFrom(text.slice(0, -2), resolve));
  if (text.endsWith('?')) return nullableOf(typeFrom(text.slice(0, -1), resolve));
  if (/^[A-Z]$/.test(text)) return { kind: 'parameter', name: text };
  const [, name = '', args = ''] = /^(\w+)(?:<(.*)>)?$/.exec(text) ?? [];
  return resolve(
    name,
    listed(args).map((each) => typeFrom(each, resolve)),
  );
}

function parameterFrom(text: string, resolve: Resolve): Parameter {
  const [, modifier, type = '', optional] = /^(?:(out|params) )?(.*?)(=)?$/.exec(text) ?? [];
  return {
    name: '',
    type: typeFrom(type, resolve),
    isOptional: optional !== undefined,
    isRest: modifier === 'params',
    isReference: modifier === 'out',
  };
}

export const nameInSignature = (signature: string): string => SIGNATURE.exec(signature)?.[3] ?? '';

export function memberFrom(owner: string, signature: string, spelling: Spelling, resolve: Resolve): LibraryMember {
  const [, isStatic, result, name = '', typeParameters = '', parameters] = SIGNATURE.exec(signature) ?? [];
  const [read, write] = typeof spelling === 'string' ? [spelling] : spelling;
  return {
    origin: 'library',
    kind:
      result === 'event'
        ? 'event'
        : name === 'new'
          ? 'constructor'
          : name === 'this'
            ? 'indexer'
            : parameters === undefined
              ? 'property'
              : 'method',
    owner,
    name,
    isStatic: name === 'new' || isStatic !== undefined,
    type: result ? typeFrom(result.replace(/^event$/, 'EventArgs'), resolve) : VOID,
    mayBeNull: result?.endsWith('?') ?? false,
    parameters: listed(parameters ?? '').map((each) => parameterFrom(each, resolve)),
    typeParameters: listed(typeParameters),
    read: read.replace(/^await /, ''),
    write,
    waits: read.startsWith('await ') ? 'must' : undefined,
  };
}
