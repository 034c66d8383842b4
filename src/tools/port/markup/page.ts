// One file of markup: its class, and what it asks of the site's code.

import { htmlControlFor } from '../../../controls/html/elements.ts';
import type { Element } from '../../../markup/syntax.ts';
import { causeOfUnknown } from '../model/gap.ts';
import type { Program } from '../model/program.ts';
import { addMember, type Module, newModule, newType, type Origin, type SiteType } from '../model/symbols.ts';
import { derivesFrom, lineageOf, named, selfOf, siteTypeOf, type Type } from '../model/types.ts';
import type { Attributes } from '../old-site/web-config.ts';
import { attributeOf, type Outline } from './outline.ts';

const FRAMEWORK = /^System\.Web\.UI\.(?:Page|MasterPage|UserControl)\b/;

export interface PageFinder {
  readonly program: Program;
  readonly registrations: readonly Attributes[];
  pageAt(sitePath: string): MarkupPage | undefined;
}

export class MarkupPage {
  readonly outline: Outline;
  readonly language: 'c#' | 'vb' | 'other';
  /** The class of its server scripts and blocks, which extends `base`. */
  readonly inline: SiteType;
  /** The class in its code-behind or elsewhere that it inherits. */
  base: SiteType | undefined;
  /** Whether that class is its own, so that `postback check` gives it the controls. */
  isCodeBehind = false;
  readonly #site: PageFinder;
  readonly #types = new Map<string, Type>();

  constructor(outline: Outline, language: MarkupPage['language'], site: PageFinder) {
    this.outline = outline;
    this.language = language;
    this.#site = site;
    const module: Module = newModule(`${outline.file.path}.inline.ts`, outline.file.oldPath);
    this.inline = newType({ name: '$Class', at: this.origin, module, modifiers: new Set(['derived', 'apart']) });
    module.inlineClass = this.inline;
    site.program.add(this.inline);
  }

  get origin(): Origin {
    const inherits = this.inherits ?? '';
    return { path: this.outline.file.oldPath, line: 1, text: `Inherits="${inherits}"` };
  }

  get inherits(): string | undefined {
    const name = attributeOf(this.outline.directive, 'inherits');
    return name && !FRAMEWORK.test(name) ? name : undefined;
  }

  get codeFile(): string | undefined {
    const written = ['codefile', 'codebehind', 'src']
      .map((name) => attributeOf(this.outline.directive, name))
      .find(Boolean);
    return written && this.outline.resolve(written);
  }

  get standardBase(): Type {
    const { path } = this.outline.file;
    return this.#site.program.library.own(
      /\.aspx$/i.test(path) ? 'Page' : /\.ascx$/i.test(path) ? 'UserControl' : 'MasterPage',
    );
  }

  /** As other files' code sees it. */
  get type(): Type {
    return this.base
      ? named(this.base)
      : this.inline.members.length > 0 || this.outline.document.scripts.length > 0
        ? named(this.inline)
        : this.standardBase;
  }

  /** Once bases are declared. A page whose base class is lost stays shut, but its own code can still be ported. */
  settleBases(): void {
    this.inline.supertypes.unshift(this.base ? named(this.base) : this.standardBase);
    const top = lineageOf(selfOf(this.inline))
      .map(siteTypeOf)
      .findLast((each) => each?.kind === 'class');
    const [lost] = top?.supertypes ?? [];
    if (!top || derivesFrom(selfOf(top), 'TemplateControl')) return;
    if (lost?.kind === 'unknown') {
      top.gaps.push({ cause: causeOfUnknown(lost.name), at: { ...top.at, text: `class ${top.name} : ${lost.name}` } });
      top.supertypes[0] = this.standardBase;
    } else if (!top.modifiers.has('derived')) top.supertypes.unshift(this.standardBase);
    top.modifiers.add('derived');
  }

  /** Once members are declared. */
  declareControls(): void {
    const owner = this.isCodeBehind && this.base ? this.base : this.inline;
    const { controlsWithMarkup } = this.#site.program;
    for (const element of this.outline.fields) {
      const name = attributeOf(element, 'id') ?? '';
      const type = this.typeOf(element);
      const bindsItself = attributeOf(element, 'datasourceid') !== undefined;
      // ASP.NET 1 had code declare its controls.
      const declared = lineageOf(selfOf(owner))
        .flatMap((each) => siteTypeOf(each)?.members ?? [])
        .find(
          (each) =>
            each.name === name &&
            /field|control/.test(each.kind) &&
            !each.isStatic &&
            (each.owner === owner || !each.modifiers.has('private')),
        );
      if (declared?.kind === 'field') {
        declared.owner.members.splice(declared.owner.members.indexOf(declared), 1);
        addMember({
          kind: 'control',
          name,
          owner: declared.owner,
          type,
          bindsItself,
          modifiers: new Set(declared.owner === owner ? ['public'] : ['public', 'declared']),
        });
      } else if (!declared) addMember({ kind: 'control', name, owner, type, bindsItself });
      const written = [
        ...element.attributes.map(({ value }) => value),
        ...element.children.map((each) => (each.kind === 'text' ? each.text : '<')),
      ];
      if (written.some((text) => /[<&]/.test(text)))
        controlsWithMarkup.add(`${(declared?.owner ?? owner).module.path} ${name}`);
    }
    for (const [directive, member] of [
      ['mastertype', 'Master'],
      ['previouspagetype', 'PreviousPage'],
    ] as const) {
      const [found] = this.outline.directives(directive);
      const [path, typeName] = [attributeOf(found, 'virtualpath'), attributeOf(found, 'typename')];
      const byName = typeName && this.#site.program.find(typeName);
      const type = byName ? named(byName) : path && this.#site.pageAt(this.outline.resolve(path))?.type;
      if (type) owner.typedMembers.set(member, type);
    }
  }

  typeOf(element: Element): Type {
    // A plain tag's type can depend on its attributes.
    const type = (element.name.includes(':') && this.#types.get(element.name)) || this.#findType(element);
    this.#types.set(element.name, type);
    return type;
  }

  #findType(element: Element): Type {
    const { program, registrations } = this.#site;
    const [prefix = '', name] = element.name.toLowerCase().split(':');
    if (name === undefined)
      return program.library.own(htmlControlFor(prefix, attributeOf(element, 'type')?.toLowerCase()).name);
    const own = this.outline
      .directives('register')
      .map(({ attributes }) => Object.fromEntries(attributes.map((each) => [each.name.toLowerCase(), each.value])));
    const known = [...own, ...registrations].filter(({ tagprefix }) => tagprefix?.toLowerCase() === prefix);
    const { src } = known.find(({ tagname }) => tagname?.toLowerCase() === name) ?? {};
    const custom = known
      .map(({ namespace }) => namespace !== undefined && program.find(namespace ? `${namespace}.${name}` : name))
      .find(Boolean);
    if (custom && !src) custom.isNamedByMarkup = true;
    const isBuiltIn = prefix === 'asp' || known.some(({ namespace }) => namespace?.startsWith('System.Web.UI'));
    const found = src
      ? this.#site.pageAt(this.outline.resolve(src))?.type
      : custom
        ? named(custom)
        : isBuiltIn
          ? program.library.controlNamed(name)
          : undefined;
    return found ?? { kind: 'unknown', name: element.name.replace(/.*:/, '') };
  }
}
