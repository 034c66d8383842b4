// What `postback` and `postback/dotnet` offer, read from their own declarations.
import { createRequire } from 'node:module';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Symbol as TsSymbol, Type as TsType, TypeChecker, TypeReference } from 'typescript';
import { ts } from '../../check/checker/index.ts';
import type { LibraryType, Parameter } from '../model/symbols.ts';
import {
  arrayOf,
  BOOL,
  BYTE,
  DECIMAL,
  INT,
  listOf,
  named,
  OBJECT,
  type PrimitiveName,
  primitive,
  STRING,
  sequenceOf,
  type Type,
  VOID,
} from '../model/types.ts';
import { DeclaredType } from './declared-type.ts';

export const ENTRY_POINTS = {
  postback: fileURLToPath(new URL('../../../api.d.ts', import.meta.url)),
  'postback/dotnet': fileURLToPath(new URL('../../../dotnet/index.d.ts', import.meta.url)),
};

export type EntryPoint = keyof typeof ENTRY_POINTS;

/** JavaScript's classes that code sees as .NET's, with the template that makes the one of the other. */
export const STAND_INS: Record<string, readonly [name: string, template: string]> = {
  Date: ['DateTime', '@DateTime.from($)'],
  URL: ['Uri', '@uriOf($)'],
  Error: ['Exception', '@exceptionOf($)'],
};

const { TypeFlags, SymbolFlags } = ts;
const BRANDS: Record<string, PrimitiveName> = { __long: 'long', __double: 'double', __char: 'char', __guid: 'Guid' };

export class Declarations {
  readonly checker: TypeChecker;
  readonly #exports = new Map<string, { symbol: TsSymbol; from: EntryPoint }>();
  readonly #names = new Map<TsSymbol, string>();
  readonly #symbols = new Map<TsSymbol | TsType, LibraryType>();

  constructor() {
    const program = ts.createProgram(Object.values(ENTRY_POINTS), {
      strict: true,
      target: ts.ScriptTarget.ES2023,
      lib: ['lib.es2023.d.ts', 'lib.esnext.disposable.d.ts'],
      module: ts.ModuleKind.Preserve,
      types: ['node'],
      typeRoots: [path.join(createRequire(import.meta.url).resolve('@types/node/package.json'), '../..')],
    });
    const checker = program.getTypeChecker();
    this.checker = checker;
    for (const from of Object.keys(ENTRY_POINTS) as EntryPoint[]) {
      const file = program.getSourceFile(ENTRY_POINTS[from]);
      const entry = file && checker.getSymbolAtLocation(file);
      for (const alias of entry ? checker.getExportsOfModule(entry) : []) {
        const symbol = alias.flags & SymbolFlags.Alias ? checker.getAliasedSymbol(alias) : alias;
        this.#exports.set(alias.name, { symbol, from });
        if (!this.#names.has(symbol) || alias.name === symbol.name) this.#names.set(symbol, alias.name);
      }
    }
  }

  entryPointOf(name: string): EntryPoint | undefined {
    return this.#exports.get(name)?.from;
  }

  /** The type that an export declares. A constant, such as `Convert`, counts as a static class. */
  typeNamed(name: string): Type | undefined {
    const { symbol } = this.#exports.get(name) ?? {};
    if (!symbol || symbol.flags & SymbolFlags.Function) return undefined;
    if (!(symbol.flags & SymbolFlags.Type)) return named(this.#symbolOf(symbol));
    const type = this.read(this.checker.getDeclaredTypeOfSymbol(symbol));
    const isAlias =
      type.kind === 'named' && (type.symbol.name !== name || (symbol.flags & SymbolFlags.TypeAlias) !== 0);
    return isAlias ? { ...type, alias: name } : this.#named(type, symbol);
  }

  /** What holds an export's static members, even where its instances are plain values. */
  holderNamed(name: string): LibraryType | undefined {
    const { symbol } = this.#exports.get(name) ?? {};
    return symbol && symbol.flags & (SymbolFlags.Class | SymbolFlags.Variable) ? this.#symbolOf(symbol) : undefined;
  }

  #symbolOf(symbol: TsSymbol): LibraryType {
    let known = this.#symbols.get(symbol);
    if (known) return known;
    const instance = symbol.flags & SymbolFlags.Type ? this.checker.getDeclaredTypeOfSymbol(symbol) : undefined;
    const value = symbol.flags & SymbolFlags.Value ? this.checker.getTypeOfSymbol(symbol) : undefined;
    known = new DeclaredType(this, this.#names.get(symbol), symbol.name, instance, value);
    this.#symbols.set(symbol, known);
    return known;
  }

  read(type: TsType): Type {
    const { flags } = type;
    if (flags & (TypeFlags.Any | TypeFlags.Unknown | TypeFlags.NonPrimitive)) return OBJECT;
    if (flags & (TypeFlags.VoidLike | TypeFlags.Never | TypeFlags.Null)) return VOID;
    if (flags & TypeFlags.BooleanLike) return BOOL;
    if (type.isStringLiteral()) return { kind: 'choice', values: [type.value] };
    if (flags & TypeFlags.StringLike) return STRING;
    if (flags & TypeFlags.NumberLike) return INT;
    if (type.isUnion()) return this.#named(this.#readUnion(type.types), type.aliasSymbol);
    if (type.isIntersection()) return this.#readIntersection(type.types);
    if (!(flags & TypeFlags.TypeParameter)) return flags & TypeFlags.Object ? this.#readObject(type) : OBJECT;
    const isThis = !(type.symbol.flags & SymbolFlags.TypeParameter);
    return isThis ? this.read(type.getConstraint() ?? type) : { kind: 'parameter', name: type.symbol.name };
  }

  /** An enum that is exported has a name, and its members an order. */
  #named(type: Type, alias: TsSymbol | undefined): Type {
    const name = alias && this.#names.get(alias);
    return type.kind === 'choice' && name && name !== 'Flags'
      ? { kind: 'choice', values: inOrder(alias, type.values), written: `@${name}` }
      : type;
  }

  #readUnion(parts: readonly TsType[]): Type {
    // The template in `Flags` only stands for combinations of the other members.
    const left = parts.filter(
      ({ flags }) => !(flags & (TypeFlags.VoidLike | TypeFlags.Null | TypeFlags.TemplateLiteral)),
    );
    const values = left.flatMap((each) => (each.isStringLiteral() ? each.value : []));
    const others = new Set(left.filter((each) => !each.isStringLiteral()).map((each) => this.read(each)));
    const options: Type[] = [...others, ...(values.length > 0 ? [{ kind: 'choice', values } as const] : [])];
    return options.length > 1 ? { kind: 'union', options } : (options[0] ?? VOID);
  }

  #readIntersection(parts: readonly TsType[]): Type {
    const brand = parts.flatMap((each) => each.getProperties()).find(({ name }) => Object.hasOwn(BRANDS, name));
    if (brand) return primitive(BRANDS[brand.name] ?? 'object');
    const read = parts.map((each) => this.read(each));
    return (
      read.find(({ kind }) => kind === 'primitive') ?? read.find(({ kind }) => kind === 'named') ?? read[0] ?? OBJECT
    );
  }

  #readObject(type: TsType): Type {
    const { checker } = this;
    const { symbol } = type;
    const name = symbol?.name ?? '';
    const args = () => checker.getTypeArguments(type as TypeReference).map((each) => this.read(each));
    if (checker.isArrayType(type) || /^(?:Slots|ArrayLike)$/.test(name)) return listOf(args()[0] ?? OBJECT);
    if (checker.isTupleType(type)) return arrayOf(OBJECT);
    if (/^(?:Uint8Array|Buffer)$/.test(name)) return arrayOf(BYTE);
    if (/^(?:Iterable|IterableIterator|Generator|\w+Iterator)$/.test(name)) return sequenceOf(args()[0] ?? OBJECT);
    if (name === 'Decimal') return DECIMAL;
    if (Object.hasOwn(STAND_INS, name)) return this.typeNamed(STAND_INS[name]?.[0] ?? '') ?? OBJECT;
    if (type.getConstructSignatures().length > 0) return { kind: 'unknown', name: 'a class' };
    if (symbol && symbol.flags & (SymbolFlags.Class | SymbolFlags.Interface)) {
      const own = this.#symbolOf(symbol);
      return named(own, own.typeParameters.length > 0 ? args().slice(0, own.typeParameters.length) : []);
    }
    const [signature] = type.getCallSignatures();
    if (signature) {
      const parameters = signature.parameters.map((each): Parameter => {
        return { name: each.name, type: this.read(checker.getTypeOfSymbol(each)) };
      });
      return { kind: 'function', name: '', parameters, result: this.read(signature.getReturnType()) };
    }
    if (type.getStringIndexType()) return { kind: 'record' };
    const known = this.#symbols.get(type) ?? new DeclaredType(this, undefined, 'object', type, undefined);
    this.#symbols.set(type, known);
    return named(known);
  }
}

/** The checker keeps no order in a union, and an enum's numbers follow it. */
function inOrder(symbol: TsSymbol, values: readonly string[]): string[] {
  const written = symbol.declarations?.find(ts.isTypeAliasDeclaration)?.type.getText() ?? '';
  return values.toSorted((a, b) => written.indexOf(`'${a}'`) - written.indexOf(`'${b}'`));
}
