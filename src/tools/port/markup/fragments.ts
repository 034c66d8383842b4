// The C# in a file's blocks, as routines.
import type { Element } from '../../../markup/syntax.ts';
import { Binder } from '../csharp/binder.ts';
import type { CSharpParser } from '../csharp/parse.ts';
import { SLOTS } from '../csharp/slots.ts';
import type { TypeScope } from '../csharp/type-scope.ts';
import { gapBody } from '../model/gap.ts';
import type { Origin, Routine } from '../model/symbols.ts';
import { derivesFrom, lineageOf, named, nameOf, type Type, VOID } from '../model/types.ts';
import { attributeOf, type Block, type Stretch } from './outline.ts';
import type { MarkupPage } from './page.ts';

/** One routine. Its slots are numbered by their places in `items`. */
export interface Fragment {
  readonly routine: Routine;
  readonly items: readonly (Block | undefined)[];
}

/** These run as they are. */
const PLAIN = /^\s*(?:(?:Eval|Bind|XPath)\s*\(\s*"[^"\\]*"\s*(?:,\s*"[^"\\]*"\s*)?\)|BindItem\.[\w.]+|)\s*$/i;

const CONTAINERS: Record<string, string> = {
  Repeater: 'RepeaterItem',
  DataList: 'DataListItem',
  DataGrid: 'DataGridItem',
  GridView: 'GridViewRow',
  ListView: 'ListViewItem',
  FormView: 'FormView',
  DetailsView: 'DetailsView',
  SiteMapPath: 'SiteMapNodeItem',
  DataPager: 'DataPagerFieldItem',
};

const lineOf = ({ code: { at } }: Block) => at.source.locate(at.offset).line;

export const originOf = (block: Block): Origin => ({
  path: block.code.at.source.path,
  line: lineOf(block),
  text: block.code.code.trim(),
});

export class Fragments {
  readonly #page: MarkupPage;
  readonly #scope: TypeScope;
  readonly #parser: CSharpParser;

  constructor(page: MarkupPage, scope: TypeScope, parser: CSharpParser) {
    this.#page = page;
    this.#scope = scope;
    this.#parser = parser;
  }

  of(stretch: Stretch): Fragment[] {
    const blocks = stretch.items.filter((item) => item !== undefined);
    const hasStatements = blocks.some(({ code }) => code.form === 'statement' && code.code.trim() !== '');
    const whole = hasStatements ? this.#bind(withoutRepeats(stretch.items), stretch.templated) : undefined;
    if (whole) return [whole];
    for (const block of blocks) this.#notePlainField(block);
    return blocks
      .filter(({ code }) => !PLAIN.test(code.code))
      .map((block) => (block.code.form !== 'statement' && this.#bind([block], stretch.templated)) || unparsed(block));
  }

  #notePlainField(block: Block): void {
    const [, field] = /^\s*Eval\s*\(\s*"(\w+)"\s*\)\s*$/.exec(block.code.code) ?? [];
    if (field && this.#slotFor(block) === SLOTS.boundHtml)
      this.#scope.at.program.fieldsShownAsHtml.add(field.toLowerCase());
  }

  #bind(items: Fragment['items'], templated: Element | undefined): Fragment | undefined {
    const [first] = items.filter((item) => item !== undefined);
    if (!first) return undefined;
    let text = 'class C { void M() {';
    let line = lineOf(first);
    for (const [index, item] of items.entries()) {
      if (!item) {
        text += ` ${SLOTS.markup}(${index});`;
        continue;
      }
      // A line comment would swallow what follows it.
      const code = item.code.code.replace(/\/\/[^\n"]*$/, '$&\n');
      const wanted = item.code.at.source === first.code.at.source ? Math.max(line, lineOf(item)) : line;
      text += '\n'.repeat(wanted - line);
      text += item.code.form === 'statement' ? code : ` ${this.#slotFor(item)}(${index}, ${code});`;
      line = wanted + code.split('\n').length - 1;
    }
    const root = this.#parser.parse(first.code.at.source.path, `${text}\n} }`, lineOf(first));
    const methods = root.hasError || root.children.length > 1 ? [] : root.first.get('body').children;
    if (methods.length !== 1 || !methods[0]) return undefined;
    const routine: Routine = { parameters: [], result: VOID, body: [] };
    const binder = new Binder({
      scope: this.#scope,
      owner: this.#page.inline,
      isStatic: false,
      markup: this.#contextIn(templated),
    });
    binder.fill(routine, methods[0].get('body'));
    return { routine, items };
  }

  #slotFor({ code, start, attribute }: Block): string {
    const encodes = /^<%\s*#?:/.test(code.at.source.text.slice(start, start + 20));
    if (code.form === 'output') return encodes ? SLOTS.text : SLOTS.html;
    const control =
      attribute &&
      lineageOf(this.#page.typeOf(attribute.element)).find(
        (each) => each.kind === 'named' && each.symbol.origin === 'library',
      );
    const takesHtml =
      !attribute || (control && this.#scope.at.program.library.takesHtml(nameOf(control), attribute.name));
    return takesHtml && !encodes ? SLOTS.boundHtml : SLOTS.bound;
  }

  #contextIn(templated: Element | undefined): { container: Type | undefined; item: Type | undefined } {
    const { program } = this.#scope.at;
    const control = templated && this.#page.typeOf(templated);
    const [, container] = Object.entries(CONTAINERS).find(([name]) => control && derivesFrom(control, name)) ?? [];
    const item = program.find(attributeOf(templated, 'itemtype') ?? '?');
    return { container: container ? program.library.own(container) : undefined, item: item && named(item) };
  }
}

const withoutRepeats = (items: Stretch['items']) =>
  items.filter((item, index) => item || index === 0 || items[index - 1]);

function unparsed(block: Block): Fragment {
  const at = originOf(block);
  const [gap] = gapBody('The code does not parse', at);
  const value = gap && 'value' in gap ? gap.value : undefined;
  const body: Routine['body'] =
    block.code.form === 'statement' || !value
      ? gapBody('The code does not parse', at)
      : [{ kind: 'slot', index: 0, value, at, isBinding: true }];
  return { routine: { parameters: [], result: VOID, body }, items: [block] };
}
