import { MARKERS } from '../library/type-names.ts';
import type { Program } from '../model/program.ts';
import type { Module, SiteType } from '../model/symbols.ts';
import {
  arrayOf,
  lineageOf,
  named,
  nullableOf,
  OBJECT,
  selfOf,
  siteTypeOf,
  substitute,
  type Type,
} from '../model/types.ts';
import type { Syntax } from './syntax.ts';

/** Namespaces whose types are looked for in the library. */
const THEIRS = /^(?:System|Microsoft|Mono|MySql|Npgsql|Oracle)\b/;
/** Their types share names with others that the library has. */
const NAMESAKES =
  /^System\.(?:Drawing\.(?:Image|Font)$|(?:Threading|Timers)\.Timer|Windows\.|Web\.Mail\.|Data\.Linq\.)|^Microsoft\.(?:Office|Reporting)/;

interface Surroundings {
  readonly program: Program;
  readonly module: Module;
  readonly namespace: string;
  readonly usings: readonly string[];
  readonly aliases: ReadonlyMap<string, Syntax>;
  readonly enclosing: SiteType | undefined;
  readonly typeParameters: ReadonlyMap<string, Type>;
}

/** What the names of types mean at one place in a file. */
export class TypeScope {
  readonly at: Surroundings;

  constructor(at: Pick<Surroundings, 'program' | 'module'> & Partial<Surroundings>) {
    this.at = { namespace: '', usings: [], aliases: new Map(), enclosing: undefined, typeParameters: new Map(), ...at };
  }

  with(changes: Partial<Surroundings>): TypeScope {
    return new TypeScope({ ...this.at, ...changes });
  }

  withTypeParameters(names: readonly string[], bounds: ReadonlyMap<string, Type> = new Map()): TypeScope {
    const own = names.map((name): [string, Type] => {
      const bound = bounds.get(name);
      return [name, { kind: 'parameter', name, ...(bound && { bound }) }];
    });
    return own.length === 0 ? this : this.with({ typeParameters: new Map([...this.at.typeParameters, ...own]) });
  }

  /** A type that is nowhere to be found is of the kind `unknown`. */
  resolve(node: Syntax): Type {
    switch (node.kind) {
      case 'nullable_type':
        return nullableOf(this.resolve(node.first));
      case 'array_type': {
        const rank = node.get('rank').ofKind(',').length + 1;
        let type = this.resolve(node.get('type'));
        for (let level = 1; level < rank; level++) type = arrayOf(type);
        return { kind: 'array', element: type, isList: false, ...(rank > 1 && { rank }) };
      }
      case 'alias_qualified_name':
        return this.resolve(node.get('name'));
      case 'qualified_name':
      case 'member_access_expression': {
        const [name, args] = this.split(node.get('name'));
        const namespace = this.namespaceNamed(dotted(node.first));
        const found =
          (namespace && this.inNamespace(namespace, name, args)) || this.nestedIn(this.resolve(node.first), name, args);
        return found ?? { kind: 'unknown', name };
      }
      case 'predefined_type':
      case 'identifier':
      case 'generic_name': {
        const [name, args] = this.split(node);
        return this.find(name, args) ?? { kind: 'unknown', name };
      }
      default:
        return { kind: 'unknown', name: node.kind === 'tuple_type' ? 'A tuple' : node.text };
    }
  }

  /** `List<int>` as its name and its arguments. */
  split(node: Syntax): [name: string, args: Type[]] {
    if (node.kind !== 'generic_name') return [node.name, []];
    return [node.first.name, node.last.children.map((each) => this.resolve(each))];
  }

  find(name: string, args: readonly Type[] = []): Type | undefined {
    const { program, typeParameters, enclosing, aliases, usings } = this.at;
    const parameter = typeParameters.get(name);
    if (parameter) return parameter;
    for (let outer = enclosing; outer; outer = outer.outer) {
      const isItself = outer.name === name && outer.typeParameters.length === args.length;
      const nested = isItself ? typeFor(outer, args) : this.nestedIn(selfOf(outer), name, args);
      if (nested) return nested;
    }
    if (name === 'ProfileCommon' && program.profile) return program.profile;
    const alias = aliases.get(name);
    if (alias)
      return this.namespaceNamed(name) && !THEIRS.test(dotted(alias))
        ? undefined
        : this.with({ aliases: new Map() }).resolve(alias);
    const namesakes = program.named(name).filter((type) => type.typeParameters.length === args.length);
    const visible =
      namesakes.length > 0
        ? [...this.#enclosingNamespaces, ...usings.map((each) => this.namespaceNamed(each) ?? each)]
        : [];
    const own = visible
      .map((namespace) => this.#pick(namesakes.filter((type) => type.namespace === namespace)))
      .find(Boolean);
    // A page's class is no rival of .NET's, since only its own code can see it.
    const theirs = program.library.typeNamed(name, args) ?? (MARKERS.has(name) ? OBJECT : undefined);
    if (own && !(theirs && own.modifiers.has('apart') && own.module !== this.at.module)) return typeFor(own, args);
    // Web.config opens namespaces too.
    return (
      theirs ??
      this.#pageNamed(name) ??
      (namesakes.length === 1 && namesakes[0] ? typeFor(namesakes[0], args) : undefined)
    );
  }

  inNamespace(namespace: string, name: string, args: readonly Type[]): Type | undefined {
    const { program } = this.at;
    const own = this.#pick(program.named(name).filter((type) => type.namespace === namespace));
    if (own) return typeFor(own, args);
    if (namespace === 'ASP') return this.#pageNamed(name);
    const isTheirs = THEIRS.test(namespace) && !NAMESAKES.test(`${namespace}.${name}`);
    return isTheirs ? program.library.typeNamed(name, args) : undefined;
  }

  nestedIn(outer: Type, name: string, args: readonly Type[]): Type | undefined {
    const nested = lineageOf(outer)
      .flatMap((each) => siteTypeOf(each)?.nested ?? [])
      .find((type) => type.name === name);
    return nested && typeFor(nested, args);
  }

  /** Its whole name, if there is such a namespace here. */
  namespaceNamed(name: string): string | undefined {
    const [first = '', ...rest] = name.split('.');
    const alias = this.at.aliases.get(first);
    const whole = alias ? [dotted(alias), ...rest].join('.') : name;
    const own = this.#enclosingNamespaces.map((outer) => (outer ? `${outer}.${whole}` : whole));
    return (
      own.find((each) => each && this.at.program.namespaces.has(each)) ??
      (THEIRS.test(whole) || whole === 'ASP' ? whole : undefined)
    );
  }

  get #enclosingNamespaces(): string[] {
    const steps = this.at.namespace.split('.').filter(Boolean);
    return [...steps.map((_, index) => steps.slice(0, steps.length - index).join('.')), ''];
  }

  /** Each CodeFile is compiled apart, so several can have one name. */
  #pick(types: readonly SiteType[]): SiteType | undefined {
    return (
      types.find(({ module }) => module === this.at.module) ??
      types.find(({ modifiers }) => !modifiers.has('apart')) ??
      types[0]
    );
  }

  /** ASP.NET names the class of `parts/Nav.ascx` `parts_nav_ascx`. */
  #pageNamed(name: string): Type | undefined {
    if (!/_(?:aspx|ascx|master)$/i.test(name)) return undefined;
    const matches = ({ path }: Module) =>
      `_${path.replace(/\.ts$/, '').replace(/\W/g, '_')}`.toLowerCase().endsWith(`_${name.toLowerCase()}`);
    const found = this.at.program.modules.find((module) => module.defaultExport && matches(module))?.defaultExport;
    return found && named(found);
  }
}

export const dotted = (node: Syntax): string => node.text.replace(/^global::|\s/g, '');

function typeFor(symbol: SiteType, args: readonly Type[]): Type {
  if (symbol.kind !== 'delegate') return named(symbol, args);
  const signature = symbol.signature ?? { kind: 'unknown', name: symbol.name };
  return substitute(signature, new Map(symbol.typeParameters.map((name, index) => [name, args[index] ?? OBJECT])));
}
