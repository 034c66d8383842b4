// Which strings are HTML. One is if it can end up where ASP.NET wrote a string as markup, and if markup in a literal,
// or an encoded value, can be part of it. Whatever else is joined into it is text.
import type { Program } from '../model/program.ts';
import { constantOf, type Expression, unwrapped, uses } from '../model/tree.ts';
import { isLibrary } from '../model/types.ts';
import { type Carrier, Carriers } from './carriers.ts';

const MARKUP = /<[a-z/!?]|&#?\w+;|\w=\s*['"]|['"]\s*\/?>|^\s*\/?>/i;
const SPECIAL = /[<>&"']/;

export const ENCODERS = /\.html(?:attribute)?encode$/;
export const EDITS = /^(?:string|Strings)\.(?:trim\w*|substring|remove|pad\w+|to(?:upper|lower)\w*)$/;
export const COMBINERS = /^Strings\.(?:format|join|concat|replace|insert)$/;
const WRITERS = /^(?:HttpResponse\.write|HtmlWriter\.write(?:line)?|LiteralControl\.new|HtmlString\.new)$/;

/** The operands whose markup becomes part of the value. */
function ingredientsOf(value: Expression): readonly Expression[] {
  if (value.kind === 'text') return value.parts;
  if (value.kind === 'conditional') return [value.yes, value.no];
  if (value.kind === 'code')
    return value.template === '$0 ?? $1' || value.template.startsWith('[')
      ? value.operands
      : value.passesOn || value.template === '...$0'
        ? value.operands.slice(0, 1)
        : [];
  if (uses(value, COMBINERS)) return value.args;
  if (uses(value, EDITS)) return [value.target.kind === 'class' ? (value.args[0] ?? value.target) : value.target];
  return uses(value, /^(?:StringBuilder\.tostring|List\.toarray)$/) ? [value.target] : [];
}

export class MarkupFlow {
  readonly #carriers: Carriers;
  readonly #reached = new Set<Expression>();
  readonly #reachedCarriers = new Set<Carrier>();
  readonly #marked = new Set<Expression>();
  readonly #markedCarriers = new Set<Carrier>();
  readonly #scriptUrls = new Set<Expression>();

  constructor(program: Program) {
    this.#carriers = new Carriers(program);
    program.walk({
      statement: (statement) => {
        if (statement.kind === 'slot' && statement.isHtml && statement.value) this.#reach(statement.value);
      },
      expression: (value) => this.#findSinks(value),
    });
    for (const name of program.fieldsShownAsHtml)
      for (const each of this.#carriers.sourcesOf(`field ${name}`)) this.#reach(each);
    this.#spread();
    for (const value of [...this.#marked]) ingredientsOf(value).forEach(this.#markLiterals, this);
    for (const carrier of this.#markedCarriers)
      if (!this.#carriers.isProperty(carrier)) this.#carriers.sourcesOf(carrier).forEach(this.#markLiterals, this);
  }

  /** Whether it has to be written so that it gives `Html`. */
  isMarkup(value: Expression): boolean {
    return this.#marked.has(value);
  }

  /** Whether it reads something that may hold `Html`, for a use that wants a plain string. */
  needsUnwrapping(value: Expression): boolean {
    if (this.#reached.has(value) || value.type.kind === 'array' || isLibrary(value.type, 'StringBuilder')) return false;
    const carrier = this.#carriers.of(uses(value, /^StringBuilder\.tostring$/) ? value.target : value);
    return carrier !== undefined && this.#markedCarriers.has(carrier) && !this.#carriers.isProperty(carrier);
  }

  /** Whether it reads a control's property that a file or code may have given markup. */
  isHtmlProperty(value: Expression): boolean {
    return this.#carriers.isHtmlProperty(value) && this.#marked.has(value);
  }

  /** A `javascript:` address that code spells out, which the runtime would refuse as a plain string. */
  isScriptUrl(value: Expression): boolean {
    return this.#scriptUrls.has(value);
  }

  #findSinks(value: Expression): void {
    const given =
      value.kind === 'assign' && uses(value.target, /./)
        ? [value.value]
        : uses(value, /^AttributeCollection\.add$/)
          ? value.args
          : [];
    for (const each of given) {
      const [start] = each.kind === 'text' ? each.parts : [each];
      if (/^\s*javascript:/i.test(String(start && constantOf(start)))) this.#scriptUrls.add(each);
    }
    if (uses(value, WRITERS) && value.args[0]) this.#reach(value.args[0]);
    // A drop-down list encodes its items, so there `<Select>` is text.
    const isItem =
      uses(value, /^(?:ListItem\.new|ListItemCollection\.add)$/) ||
      (value.kind === 'assign' && uses(value.target, /^ListItem\./));
    const [text] = value.kind === 'assign' ? [value.value] : value.kind === 'access' ? value.args : [];
    if (isItem || uses(value, /^(?:TreeNode|MenuItem)\.new$/)) {
      const parts = text?.kind === 'text' ? text.parts : text ? [text] : [];
      if (text && parts.some((part) => /<(?:\/|br|img)/i.test(String(constantOf(part))))) this.#reach(text);
    } else if (
      value.kind === 'assign' &&
      (this.#carriers.isHtmlProperty(value.target) || uses(value.target, /^MailMessage\.body$/))
    )
      this.#reach(value.value);
  }

  #reach(start: Expression): void {
    for (const open = [start]; open.length > 0; ) {
      const value = open.pop() as Expression;
      if (this.#reached.has(value)) continue;
      this.#reached.add(value);
      open.push(...ingredientsOf(value));
      const carrier = this.#carriers.of(value);
      if (carrier === undefined || this.#reachedCarriers.has(carrier)) continue;
      this.#reachedCarriers.add(carrier);
      open.push(...this.#carriers.sourcesOf(carrier));
    }
  }

  #spread(): void {
    const holds = (value: Expression) => {
      if (value.kind === 'literal') return typeof value.value === 'string' && MARKUP.test(value.value);
      if (
        uses(value, ENCODERS) ||
        uses(value, /^HtmlString\.new$|^HtmlWriter\.(?:tagright|selfclosing)/) ||
        this.#carriers.isRendered(value)
      )
        return true;
      const carrier = this.#carriers.of(value);
      return (
        (carrier !== undefined && this.#markedCarriers.has(carrier)) ||
        ingredientsOf(value).some((each) => this.#marked.has(each))
      );
    };
    // Ingredients were reached after what they go into, so going backwards settles most in one round.
    const values = [...this.#reached].reverse();
    for (let size = -1; size < this.#marked.size + this.#markedCarriers.size; ) {
      size = this.#marked.size + this.#markedCarriers.size;
      for (const value of values) if (!this.#marked.has(value) && holds(value)) this.#marked.add(value);
      for (const carrier of this.#reachedCarriers)
        if (
          this.#carriers.startsAsMarkup(carrier) ||
          this.#carriers.sourcesOf(carrier).some((each) => this.#marked.has(each))
        )
          this.#markedCarriers.add(carrier);
    }
  }

  /** Next to markup, a lone quote or bracket in a literal is markup too. Returns whether `value` is. */
  #markLiterals(value: Expression): boolean {
    const inner = unwrapped(value);
    const isMade = uses(inner, /^StringBuilder\.new$/);
    const isSpecial = inner.kind === 'literal' && SPECIAL.test(String(inner.value));
    const parts = inner.kind === 'text' || inner.kind === 'conditional' ? ingredientsOf(inner) : [];
    if (isMade || isSpecial || parts.filter((each) => this.#markLiterals(each)).length > 0)
      this.#marked.add(inner).add(value);
    return this.#marked.has(value);
  }
}
