import path from 'node:path';
import * as api from '../../api.ts';
import { generateModule } from '../../compiler/code/generate.ts';
import type { MappedText } from '../../compiler/code/mapped-text.ts';
import type { CompiledMarkup } from '../../compiler/compile-markup.ts';
import { directivesNamed } from '../../compiler/directives.ts';
import { STAND_IN_NAMES } from '../../formats/index.ts';
import { attributeNamed } from '../../markup/syntax.ts';
import { YIELDING_MEMBERS } from '../../runtime/page/index.ts';
import { MARKUP } from '../../runtime/tree/index.ts';
import { type ProfileProperty, profileProperties } from '../../state/profiles/properties.ts';
import type { CompiledSite } from './check-site.ts';
import { namesInApi } from './checker/index.ts';
import { typedMaster } from './references.ts';

export const TYPES_FOLDER = '.postback/types';

const BUILT_IN_NAMES = new Map<unknown, string>(Object.entries(api).map(([name, value]) => [value, name]));
const PROFILE_TYPES: Record<string, string> = {
  string: 'string',
  number: 'number',
  boolean: 'boolean',
  date: 'Date | null',
  json: 'any',
};

const quoted = (text: string) => JSON.stringify(text.replaceAll(path.sep, '/'));
const union = (names: Iterable<string>) =>
  [...new Set(names)].map((name) => JSON.stringify(name)).join(' | ') || 'never';

/** The types of `$`, the helpers that the code in markup is rewritten to call. */
const MARKUP_HELPERS = `
type $Key<T, K extends string> = K extends keyof T ? K : { [P in keyof T & string]: Lowercase<P> extends Lowercase<K> ? P : never }[keyof T & string];
type $Member<T, K extends string> = 0 extends 1 & T ? any : [$Key<T, K>] extends [never] ? any : K extends keyof T ? T[K] : T[$Key<T, K> & keyof T] extends Function | string | number ? any : T[$Key<T, K> & keyof T];
type $Known<T, K extends string> = 0 extends 1 & T ? K : unknown extends T ? K : string extends keyof T ? K : Lowercase<K> extends ${union(STAND_IN_NAMES)} ? K : [$Key<T, K>] extends [never] ? never : K;
declare global {
  const $: {
    member<T, K extends string>(value: T, name: K & $Known<NonNullable<T>, K>, control: unknown): $Member<NonNullable<T>, K>;
    own<T, K extends string>(value: T, name: K, control: unknown): $Member<T, K>;
    [helper: string]: any;
  };
}`;

/** The module that stands for a markup file: its class with its code, and the fields that its code-behind has. */
export interface View {
  readonly file: string;
  readonly module: MappedText;
  readonly compiled: CompiledMarkup;
}

export const hasCode = ({ unit }: CompiledMarkup): boolean => unit.code.all.length + unit.document.scripts.length > 0;

/** The TypeScript that describes a site: a view for each markup file, and one file for what they share. */
export class Declarations {
  readonly #compiled: CompiledSite;

  constructor(compiled: CompiledSite) {
    this.#compiled = compiled;
  }

  get #folder(): string {
    return path.join(this.#compiled.site.files.root, TYPES_FOLDER);
  }

  get sharedFile(): string {
    return path.join(this.#folder, 'site.d.ts');
  }

  /** Its place mirrors the markup's, so that `rootDirs` makes the same relative imports work from both. */
  viewFileOf(markupFile: string): string {
    return path.join(this.#folder, `${path.relative(this.#compiled.site.files.root, markupFile)}.view.ts`);
  }

  markupFileOf(viewFile: string): string | undefined {
    const isView = viewFile.endsWith('.view.ts') && viewFile.startsWith(this.#folder + path.sep);
    if (!isView) return undefined;
    return path.join(this.#compiled.site.files.root, viewFile.slice(this.#folder.length, -'.view.ts'.length));
  }

  viewOf(compiled: CompiledMarkup): View {
    const { unit, base, dialect, fields } = compiled;
    const from = base.from
      ? `import { ${base.from.name} as $Base } from ${quoted(base.from.file)};`
      : `import { ${BUILT_IN_NAMES.get(base.type) ?? 'Page'} as $Base } from 'postback';`;
    const members = fields.map(({ id, type }) => `  ${id}: ${this.#typeOf(type)};\n`).join('');
    const withFields = `extends $Fields {${this.#overrides(compiled)}}`;
    const name = base.from?.name === 'default' ? 'default interface CodeBehind' : `interface ${base.from?.name}`;
    const codeBehind = base.from?.isCodeBehind
      ? `declare module ${quoted(base.from.file)} {\n  export ${name} ${withFields}\n}\n`
      : '';
    const opening = `${from}
export interface $Fields {\n${members}}
${codeBehind}export default interface $Class ${withFields}
export default class $Class extends $Base {`;
    const typeNames = hasCode(compiled) ? namesInApi() : [];
    const module = generateModule(unit, base, dialect, { opening, closing: '}\n', typeNames });
    return { file: this.viewFileOf(unit.source.file), module, compiled };
  }

  /** Gives the package the site's profile and names. */
  get shared(): string {
    const { site, themes } = this.#compiled;
    const skinIDs = themes.flatMap(({ skins }) =>
      [...skins.values()].flatMap((ofType) => Array.from(ofType.values(), ({ skinID }) => skinID)),
    );
    const properties = profileProperties(site.config.site.profile?.properties ?? {}, () => undefined);
    return `// Written by Postback.
import 'postback';

declare module 'postback' {
  interface SiteNames {
    theme: ${union(site.themes.list.map(({ name }) => name))};
    skinID: ${union(skinIDs.filter(Boolean))};
  }
  interface Profile {${this.#profileMembers([...properties.values()], 0)}}
}
${MARKUP_HELPERS}
`;
  }

  /** The members whose types differ from those that every page has. */
  #overrides(compiled: CompiledMarkup): string {
    const { site } = this.#compiled;
    const [directive] = directivesNamed(compiled.unit, 'previouspagetype');
    const previous = directive && attributeNamed(directive, 'virtualpath');
    const paths = {
      master: typedMaster(site, compiled),
      previousPage: previous && compiled.unit.resolve(previous.value),
    };
    const members = Object.entries(paths).flatMap(([member, sitePath]) => {
      const other = sitePath && this.#compiled.findMarkup(sitePath);
      return other ? ` readonly ${member}: ${this.#typeOf(other.type)}; ` : [];
    });
    const yielded = compiled.fields.filter(({ id }) => YIELDING_MEMBERS.includes(id));
    return [...members, ...yielded.map(({ id, type }) => ` ${id}: ${this.#typeOf(type)}; `)].join('');
  }

  /** Profile properties work in any letter case, so the three usual spellings are declared. */
  #profileMembers(properties: readonly ProfileProperty[], depth: number): string {
    const names = new Set(properties.map(({ name }) => name.split('.')[depth] ?? ''));
    const members = [...names].flatMap((name) => {
      const own = properties.filter((property) => property.name.split('.')[depth] === name);
      const { name: whole, typeName, readOnly } = own[0] as ProfileProperty;
      const isGroup = depth === 0 && whole.includes('.');
      const type = isGroup
        ? `{${this.#profileMembers(own, 1)}}`
        : (PROFILE_TYPES[typeName.toLowerCase()] ?? this.#classNamed(typeName));
      const spellings = new Set([name, name.charAt(0).toLowerCase() + name.slice(1), name.toLowerCase()]);
      return Array.from(
        spellings,
        (spelling) => ` ${isGroup || readOnly ? 'readonly ' : ''}${JSON.stringify(spelling)}: ${type};`,
      );
    });
    return `${members.join('')} `;
  }

  #classNamed(name: string): string {
    return this.#typeOf(this.#compiled.site.appCode.exports().get(name.replace(/^.*\./, ''))?.value);
  }

  #typeOf(type: unknown): string {
    if (typeof type !== 'function') return 'any';
    const { files, modules } = this.#compiled.site;
    const plan = Object.getOwnPropertyDescriptor(type.prototype ?? {}, MARKUP)?.value;
    if (plan) return `import(${quoted(this.viewFileOf(files.mapPath(plan.path)))}).default`;
    if (BUILT_IN_NAMES.has(type)) return `import('postback').${BUILT_IN_NAMES.get(type)}`;
    const exporter = modules.exporterOf(type);
    return exporter ? `InstanceType<typeof import(${quoted(exporter.file)}).${exporter.name}>` : 'any';
  }
}
