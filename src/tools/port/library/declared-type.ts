import type {
  InterfaceType,
  Signature,
  Symbol as TsSymbol,
  Type as TsType,
  TupleTypeReference,
  TypeReference,
} from 'typescript';
import { ts } from '../../check/checker/index.ts';
import type { LibraryMember, LibraryType, Parameter } from '../model/symbols.ts';
import { INT, isLibrary, OBJECT, STRING, selfOf, substitute, substituteAll, type Type } from '../model/types.ts';
import { type Declarations, STAND_INS } from './declarations.ts';

const constituents = (type: TsType): readonly TsType[] => (type.isUnion() ? type.types : [type]);
const isPromise = (type: TsType) => type.symbol?.name === 'Promise';
const isAbsent = ({ flags }: TsType) => (flags & (ts.TypeFlags.Null | ts.TypeFlags.Undefined)) !== 0;

/** A class, an interface or a constant in the declarations. Its members are found by Postback's naming rule. */
export class DeclaredType implements LibraryType {
  readonly origin = 'library';
  readonly name: string;
  readonly isExported: boolean;
  readonly isClass: boolean;
  readonly typeParameters: readonly string[];
  readonly #all: Declarations;
  readonly #instance: TsType | undefined;
  readonly #value: TsType | undefined;
  readonly #members = new Map<string, LibraryMember[]>();
  #supertypes: Type[] | undefined;

  constructor(all: Declarations, exportedAs: string | undefined, name: string, instance?: TsType, value?: TsType) {
    this.#all = all;
    this.#instance = instance;
    this.#value = value;
    this.name = exportedAs ?? name;
    this.isExported = exportedAs !== undefined;
    this.isClass = (value?.getConstructSignatures().length ?? 0) > 0;
    this.typeParameters =
      (instance as InterfaceType | undefined)?.typeParameters?.map(({ symbol }) => symbol.name) ?? [];
  }

  get supertypes(): readonly Type[] {
    // `Class.with(…)` makes a base that is an intersection.
    const flatten = (type: TsType): TsType[] => (type.isIntersection() ? type.types.flatMap(flatten) : [type]);
    this.#supertypes ??= (this.#instance?.getBaseTypes() ?? [])
      .flatMap(flatten)
      .filter((base) => base.symbol?.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Interface))
      .map((base) => this.#all.read(base));
    return this.#supertypes;
  }

  get element(): Type | undefined {
    const [signature] = this.#special('iterator')?.getCallSignatures() ?? [];
    const iterator = signature?.getReturnType() as TypeReference | undefined;
    const [element] = iterator ? this.#all.checker.getTypeArguments(iterator) : [];
    return element && this.#all.read(element);
  }

  get disposal(): LibraryType['disposal'] {
    return this.#special('asyncDispose') ? 'async' : this.#special('dispose') ? 'sync' : undefined;
  }

  has(tsName: string, isStatic: boolean): boolean {
    return (isStatic ? this.#value : this.#instance)?.getProperty(tsName) !== undefined;
  }

  members(name: string, isStatic: boolean): readonly LibraryMember[] {
    const key = `${isStatic} ${name}`;
    const members = this.#members.get(key) ?? this.#find(name, isStatic);
    this.#members.set(key, members);
    return members;
  }

  /** The type of a member whose key is a symbol. */
  #special(name: string): TsType | undefined {
    const member = this.#instance?.getProperties().find((each) => each.name.startsWith(`__@${name}@`));
    return member && this.#all.checker.getTypeOfSymbol(member);
  }

  #find(name: string, isStatic: boolean): LibraryMember[] {
    if (name === 'new') return this.#constructors();
    if (name === 'this') return this.#indexers(isStatic);
    const { checker } = this.#all;
    const matches = ({ name: other }: TsSymbol) => other.toLowerCase() === name.toLowerCase();
    const found = (isStatic ? this.#value : this.#instance)?.getProperties().find(matches);
    const common = { origin: 'library', owner: this.name, name, isStatic, parameters: [], typeParameters: [] } as const;
    const event = isStatic ? undefined : this.#special('EVENTS')?.getProperties().find(matches);
    if (event) {
      const args = this.#all.read(checker.getTypeOfSymbol(event));
      const type = args === OBJECT ? (this.#all.typeNamed('EventArgs') ?? args) : args;
      return [{ ...common, kind: 'event', type, read: event.name, tsName: event.name }];
    }
    if (!found || isPrivate(found)) return [];
    const path = `${isStatic ? `@${this.name}` : '$this'}.${found.name}`;
    const type = checker.getTypeOfSymbol(found);
    const signatures = checker.getNonNullableType(type).getCallSignatures();
    if (signatures.length > 0)
      return signatures.flatMap((each) =>
        this.#callable(each, { ...common, kind: 'method', tsName: found.name }, path),
      );
    return [
      {
        ...common,
        kind: 'property',
        ...this.#result(type, path),
        write: `${path} = $value`,
        isWritable: isWritable(found),
        tsName: found.name,
      },
    ];
  }

  #constructors(): LibraryMember[] {
    const common = { origin: 'library', owner: this.name, name: 'new', isStatic: true, kind: 'constructor' } as const;
    const signatures = this.#value?.getConstructSignatures() ?? [];
    return signatures
      .flatMap((each) => this.#callable(each, common, `new @${this.name}#*`))
      .map((each) => ({ ...each, type: selfOf(this), typeParameters: [] }));
  }

  #indexers(isStatic: boolean): LibraryMember[] {
    const canSet = this.members('Set', isStatic).some(({ parameters }) => parameters.length > 1);
    const getters = this.members('Get', isStatic).map((getter): LibraryMember => {
      const write = canSet ? '$this.set($*, $value)' : undefined;
      return { ...getter, kind: 'indexer', name: 'this', write };
    });
    const element = this.#instance?.getNumberIndexType();
    if (!element) return getters;
    const indexed: LibraryMember = {
      ...{ origin: 'library', kind: 'indexer', owner: this.name, name: 'this', isStatic, typeParameters: [] },
      parameters: [{ name: 'index', type: INT }],
      ...this.#result(element, '$this[$0]'),
    };
    return [indexed, ...getters];
  }

  #callable(
    signature: Signature,
    common: Pick<LibraryMember, 'origin' | 'owner' | 'name' | 'isStatic' | 'kind' | 'tsName'>,
    callee: string,
  ): LibraryMember[] {
    // A type parameter with a default is TypeScript's way to spare a cast, and .NET's method does not have it.
    const own = signature.typeParameters ?? [];
    const defaults = new Map(
      own.flatMap((each) => {
        const fallback = each.getDefault();
        return fallback && common.kind === 'method' ? [[each.symbol.name, this.#all.read(fallback)] as const] : [];
      }),
    );
    const typeParameters = own.map(({ symbol }) => symbol.name).filter((name) => !defaults.has(name));
    return this.#parameterLists(signature).map((list) => {
      const takesType = list[0]?.name === 'type' && typeParameters.length > 0;
      const read = takesType
        ? `${callee}(%0${list.length > 1 ? ', $*' : ''})`
        : `${callee}${common.kind === 'method' ? '#*' : ''}($*)`;
      const result = this.#result(signature.getReturnType(), read);
      const parameters = substituteAll(takesType ? list.slice(1) : list, defaults);
      return { ...common, ...result, type: substitute(result.type, defaults), parameters, typeParameters };
    });
  }

  /** A rest parameter of tuples is one list for each. */
  #parameterLists({ parameters }: Signature): Parameter[][] {
    const { checker } = this.#all;
    return parameters.reduce<Parameter[][]>(
      (lists, symbol) => {
        const declaration =
          symbol.valueDeclaration && ts.isParameter(symbol.valueDeclaration) && symbol.valueDeclaration;
        const isRest = declaration ? declaration.dotDotDotToken !== undefined : false;
        const isOptional = declaration ? checker.isOptionalParameter(declaration) : false;
        const declared = checker.getTypeOfSymbol(symbol);
        const tuples = constituents(declared).filter((each) => isRest && checker.isTupleType(each));
        const tails = tuples.map((each) => this.#elementsOf(each as TupleTypeReference));
        const type = this.#all.read(declared);
        const referred = type.kind === 'named' && isLibrary(type, 'Ref') ? type.args[0] : undefined;
        const own = { name: symbol.name, type: referred ?? type, isRest, isOptional, isReference: Boolean(referred) };
        return lists.flatMap((list) => (tails.length > 0 ? tails : [[own]]).map((tail) => [...list, ...tail]));
      },
      [[]],
    );
  }

  #elementsOf(tuple: TupleTypeReference): Parameter[] {
    return this.#all.checker.getTypeArguments(tuple).map((each, index) => ({
      name: `item${index}`,
      type: this.#all.read(each),
      isOptional: index >= tuple.target.minLength,
    }));
  }

  #result(declared: TsType, read: string): Pick<LibraryMember, 'type' | 'read' | 'waits' | 'mayBeNull'> {
    const { checker } = this.#all;
    const parts = constituents(declared);
    const waits = parts.every(isPromise) ? 'must' : parts.some(isPromise) ? 'may' : undefined;
    const given =
      declared.aliasSymbol?.name === 'Turn' ? checker.getVoidType() : (checker.getAwaitedType(declared) ?? declared);
    const awaited = waits ? given : declared;
    const type = this.#all.read(awaited);
    const standIn = STAND_INS[checker.getNonNullableType(awaited).symbol?.name ?? ''];
    const isDotNet = this.#all.entryPointOf(this.name) === 'postback/dotnet';
    return {
      // The constants among Postback's strings, such as a command's name, are no enums.
      type: type.kind === 'union' ? OBJECT : type.kind === 'choice' && type.values.length === 1 ? STRING : type,
      read: standIn && !waits ? standIn[1].replace('$', () => read) : read,
      waits,
      mayBeNull:
        constituents(awaited).some(isAbsent) ||
        (isDotNet && !/^(?:Strings|Path|Char|Guid)$/.test(this.name) && !/\.to\w*String#/.test(read)),
    };
  }
}

const isPrivate = ({ valueDeclaration }: TsSymbol): boolean =>
  valueDeclaration !== undefined && (ts.getCombinedModifierFlags(valueDeclaration) & ts.ModifierFlags.Private) !== 0;

const isWritable = ({ flags }: TsSymbol): boolean =>
  (flags & ts.SymbolFlags.SetAccessor) !== 0 || (flags & ts.SymbolFlags.GetAccessor) === 0;
