import type { Comments } from '../model/symbols.ts';
import type { Syntax } from './syntax.ts';

/** The nodes whose children have comments of their own. */
const LISTS = /^(?:block|declaration_list|switch_body|enum_member_declaration_list)$/;

/** Without what TypeScript or the formatter would obey, the translator's own marks, or a line break of JavaScript's. */
export const harmless = (comment: string): string =>
  comment
    .replaceAll('@ts-', 'ts-')
    .replaceAll('prettier-ignore', 'prettier ignore')
    .replace(/[\u2028\u2029\uE000-\uE002]/g, ' ');

export interface Commented {
  readonly node: Syntax;
  readonly comments: Comments;
}

/** Those in the middle of a statement or a declaration, which move to before it. */
const commentsWithin = (node: Syntax): string[] =>
  LISTS.test(node.kind)
    ? []
    : node.all.flatMap((child) =>
        child.kind === 'comment' ? child.text : child.kind.endsWith('_statement') ? [] : commentsWithin(child),
      );

/** Gives each of these siblings its comments. `closing` are those after the last. */
export function commented(siblings: readonly Syntax[]): { items: Commented[]; closing: string[] } {
  const items: Commented[] = [];
  let before: string[] = [];
  let followsBlankLine = false;
  for (const [index, node] of siblings.entries()) {
    const space = siblings[index - 1]?.textUpTo(node) ?? '';
    const isSpaced = /\n\s*\n/.test(space);
    const last = items.at(-1);
    if (before.length === 0) followsBlankLine = isSpaced;
    else if (isSpaced) before.push('');
    const endsLine = before.length === 0 && !`${space}${node.kind === 'comment' ? node.text : ''}`.includes('\n');
    if (node.kind === 'comment' && last && endsLine && !last.comments.after)
      items[items.length - 1] = { ...last, comments: { ...last.comments, after: harmless(node.text) } };
    else if (node.kind === 'comment') before.push(node.text);
    else if (node.isNamed) {
      items.push({ node, comments: { before: withDocs([...before, ...commentsWithin(node)]), followsBlankLine } });
      before = [];
    }
  }
  return { items, closing: withDocs(before) };
}

const isDoc = (comment: string | undefined) => /^\/\/\/(?!\/)/.test(comment ?? '');

/** Turns each run of `///` lines that holds XML into one doc comment. */
function withDocs(comments: readonly string[]): string[] {
  const result: string[] = [];
  for (let index = 0; index < comments.length; index++) {
    const start = index;
    while (isDoc(comments[index]) && isDoc(comments[index + 1])) index++;
    const run = comments.slice(start, index + 1).map(harmless);
    const xml = run.map((line) => line.slice(3).trim()).join('\n');
    if (isDoc(run[0]) && /^<(?:summary|param|returns|remarks|value)\b/.test(xml)) result.push(...docComment(xml));
    // TypeScript would take `/// <` for a directive.
    else result.push(...run.map((line) => line.replace(/^\/\/\/(?=\s*<)/, '//')));
  }
  return result;
}

const TAGS: Record<string, string> = { param: 'param', typeparam: 'template', exception: 'throws' };

function docComment(xml: string): string[] {
  const lines = xml
    .replace(/<(?:see|seealso|paramref|typeparamref)\s+\w+="(?:\w:)?([^"]*)"\s*\/>/g, '`$1`')
    .replace(
      /<(param|typeparam|exception)\s+\w+="([^"]*)"\s*>\s*(?=[^<\s])/g,
      (_, tag, name) => `\n@${TAGS[tag]} ${name} `,
    )
    .replace(/<returns>\s*(?=[^<\s])/g, '\n@returns ')
    .replace(/<\/?c>/g, '`')
    .replace(/<\/?(?:summary|remarks|value|para|param|typeparam|exception|returns|example|code)\b[^>]*>/g, '')
    .replace(/&(lt|gt|amp);/g, (_, name: string) => ({ lt: '<', gt: '>' })[name] ?? '&')
    .replaceAll('*/', '*\\/')
    .split('\n')
    .map((line) => line.trim())
    .filter(Boolean);
  if (lines.length < 2) return lines.map((line) => `/** ${line} */`);
  return [['/**', ...lines.map((line) => ` * ${line}`), ' */'].join('\n')];
}
