// What a page, a master or a user control holds that bears on its code.
import { Diagnostics } from '../../../errors/diagnostics.ts';
import { PostbackError } from '../../../errors/postback-error.ts';
import type { Position, Source } from '../../../errors/source.ts';
import { folderOf, isVoidElement, joinPath } from '../../../html/index.ts';
import { readCode } from '../../../markup/lexer.ts';
import { parse } from '../../../markup/parse.ts';
import {
  type Attribute,
  attributeNamed,
  type Code,
  type Directive,
  type Document,
  type Element,
  type Node,
} from '../../../markup/syntax.ts';
import type { OldFile, OldFiles } from '../old-site/files.ts';

/** A block of code, with the places of its `<%` and of the end of its `%>`. */
export interface Block {
  readonly code: Code;
  readonly start: number;
  readonly end: number;
  /** Set if it is the value of a control's attribute. */
  readonly attribute?: { readonly element: Element; readonly name: string };
}

/** What one control or template holds directly. Undefined stands for markup between the blocks. */
export interface Stretch {
  readonly items: (Block | undefined)[];
  /** The innermost control whose template it is in. */
  readonly templated: Element | undefined;
}

const LIMITS = { markupDepth: 400, includeDepth: 16, markupBytes: 2 ** 26 };
/** Templates that are made once, so that their controls are fields. */
const SINGLE = /^(?:zonetemplate|contenttemplate)$/i;
const MAKES_MANY = /:(?:loginview|templatedwizardstep|createuserwizardstep|completewizardstep)$/i;

export const attributeOf = (
  holder: { readonly attributes: readonly Attribute[] } | undefined,
  name: string,
): string | undefined => (holder && attributeNamed(holder, name)?.value.trim()) || undefined;

export class Outline {
  readonly file: OldFile;
  readonly source: Source;
  readonly document: Document;
  readonly directive: Directive | undefined;
  readonly elements: Element[] = [];
  /** The controls that code has as fields. */
  readonly fields: Element[] = [];
  readonly stretches: Stretch[] = [];

  constructor(file: OldFile, files: OldFiles) {
    this.file = file;
    this.source = files.read(file);
    this.document = parse(this.source, {
      diagnostics: new Diagnostics(),
      limits: LIMITS,
      isVoid: isVoidElement,
      include(included, from) {
        const found = files.find(joinPath(folderOf(`/${from.path}`), included));
        if (found) return files.read(found);
        throw new PostbackError('file-not-found', `There is no ${included}.`);
      },
    });
    this.directive = this.document.directives.find(({ name }) => /^(?:|page|master|control|application)$/i.test(name));
    this.#visit(this.document.children, undefined, undefined, true);
  }

  directives(name: string): Directive[] {
    return this.document.directives.filter((each) => each.name.toLowerCase() === name);
  }

  /** A path that this file names, from the site's root. */
  resolve(written: string): string {
    return joinPath(folderOf(`/${this.file.path}`), written);
  }

  #visit(
    nodes: readonly Node[],
    parent: Element | undefined,
    templated: Element | undefined,
    hasFields: boolean,
  ): void {
    const open = [{ name: '', hasFields, stretch: this.#stretch(templated) }];
    let step = '';
    for (const node of nodes) {
      const { stretch, hasFields: isField, name: innermost } = open.at(-1) as (typeof open)[number];
      const name = 'name' in node ? node.name.toLowerCase() : '';
      if (node.kind === 'start' && name.includes(':')) step = name;
      if (node.kind === 'start' && parent?.name.includes(':') && /template$/.test(name) && !node.isSelfClosing) {
        const isSingle = SINGLE.test(name) && !MAKES_MANY.test(parent.name) && !MAKES_MANY.test(step);
        open.push({
          name,
          hasFields: isField && isSingle,
          stretch: this.#stretch(isSingle ? stretch.templated : parent),
        });
      } else if (node.kind === 'end' && name === innermost) open.pop();
      else if (node.kind === 'element') {
        stretch.items.push(undefined);
        this.#addElement(node, stretch.templated, isField);
      } else {
        for (const part of node.kind === 'start' ? node.parts : [node]) {
          if (part.kind === 'code') this.#addBlock(part, stretch);
          else if (part.text.trim() !== '' || stretch.items.at(-1)?.code.form !== 'statement')
            stretch.items.push(undefined);
        }
      }
    }
  }

  #stretch(templated: Element | undefined): Stretch {
    const stretch = { items: [], templated };
    this.stretches.push(stretch);
    return stretch;
  }

  #addElement(element: Element, templated: Element | undefined, isField: boolean): void {
    this.elements.push(element);
    if (isField && attributeOf(element, 'id') && !/^asp:content$/i.test(element.name)) this.fields.push(element);
    for (const { name, value, valueAt } of element.attributes) {
      if (!/^\s*<%\s*#(?:(?!%>.*<%).)*%>\s*$/s.test(value)) continue;
      const start = valueAt.source.text.indexOf('<%', valueAt.offset);
      const code = readCode(value.trim(), valueAt.source.at(start));
      this.#stretch(templated).items.push({ code, ...extentOf(code.at), attribute: { element, name } });
    }
    this.#visit(element.children, element, templated, isField);
  }

  #addBlock(code: Code, stretch: Stretch): void {
    const block = { code, ...extentOf(code.at) };
    if (stretch.items.at(-1) && stretch.items.at(-1)?.code.at.source !== code.at.source) stretch.items.push(undefined);
    // A binding is evaluated apart, and shows like any other markup.
    if (code.form === 'binding') this.#stretch(stretch.templated).items.push(block);
    stretch.items.push(code.form === 'statement' || code.form === 'output' ? block : undefined);
  }
}

const extentOf = ({ source: { text }, offset }: Position) => ({
  start: text.lastIndexOf('<%', offset - 2),
  end: text.indexOf('%>', offset) + 2,
});
