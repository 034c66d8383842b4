import path from 'node:path';
import type { Library } from '../library/library.ts';
import type { Module, SiteType } from '../model/symbols.ts';

interface Import {
  readonly from: string;
  readonly exported: string;
  readonly local: string;
  isValue: boolean;
}

export function specifierOf(from: string, to: string): string {
  const relative = path.posix.relative(path.posix.dirname(`/${from}`), `/${to}`);
  return relative.startsWith('../') ? relative : `./${relative}`;
}

/** The names that one module takes from others. */
export class Imports {
  readonly #module: Module;
  readonly #library: Library;
  readonly #all = new Map<string | SiteType, Import>();
  readonly #taken: Set<string>;

  constructor(module: Module, library: Library) {
    this.#module = module;
    this.#library = library;
    const typeNames = module.types.flatMap(({ tsName, typeParameters }) => [tsName, ...typeParameters]);
    this.#taken = new Set([...module.localNames, ...typeNames]);
  }

  ofLibrary(name: string, isValue = true): string {
    const from = this.#library.entryPointOf(name) ?? 'postback/dotnet';
    const alias = /^[A-Z]/.test(name) ? `${from === 'postback' ? 'Web' : 'DotNet'}${name}` : `${name}Of`;
    return this.#add(name, { from, exported: name, isValue }, [name, alias]);
  }

  ofSite(type: SiteType, isValue = true): string {
    const { module, tsName, namespace } = type;
    if (module === this.#module) return tsName;
    const exported = module.defaultExport === type ? 'default' : tsName;
    const from = specifierOf(this.#module.path, module.path);
    return this.#add(type, { from, exported, isValue }, [
      tsName,
      `${namespace.replace(/.*\./, '') || 'Site'}${tsName}`,
    ]);
  }

  #add(key: string | SiteType, wanted: Omit<Import, 'local'>, wishes: readonly string[]): string {
    let known = this.#all.get(key);
    if (!known) {
      let local = wishes.find((each) => !this.#taken.has(each));
      for (let count = 2; !local || this.#taken.has(local); count++) local = `${wishes[0]}${count}`;
      known = { ...wanted, local };
      this.#all.set(key, known);
      this.#taken.add(local);
    }
    known.isValue ||= wanted.isValue;
    return known.local;
  }

  /** The statements for the names that `code` has. Markup has Postback's own without importing them. */
  statementsFor(code: string, isMarkup = false): string {
    const words = new Set(code.match(/[\p{L}\p{N}_$]+/gu));
    const isGiven = ({ from, exported, local }: Import) => isMarkup && from === 'postback' && exported === local;
    const used = [...this.#all.values()].filter((each) => words.has(each.local) && !isGiven(each));
    const rank = (from: string) => (from.startsWith('.') ? `~${from}` : from);
    const sources = [...new Set(used.map(({ from }) => from))].sort((a, b) => (rank(a) < rank(b) ? -1 : 1));
    return sources
      .map((from) =>
        statementOf(
          from,
          used.filter((each) => each.from === from),
        ),
      )
      .join('');
  }
}

function statementOf(from: string, imports: readonly Import[]): string {
  const onlyTypes = imports.every(({ isValue }) => !isValue);
  const [only] = imports;
  if (imports.length === 1 && only?.exported === 'default')
    return `import ${onlyTypes ? 'type ' : ''}${only.local} from ${JSON.stringify(from)};\n`;
  const names = imports
    .toSorted((a, b) => (a.exported.toLowerCase() < b.exported.toLowerCase() ? -1 : 1))
    .map(
      ({ exported, local, isValue }) =>
        `${isValue || onlyTypes ? '' : 'type '}${exported}${local === exported ? '' : ` as ${local}`}`,
    );
  return `import ${onlyTypes ? 'type ' : ''}{ ${names.join(', ')} } from ${JSON.stringify(from)};\n`;
}
