// VB is not translated. Its classes and members are found by their first and last lines, and keep their code as gaps.
import type { Origin } from '../model/symbols.ts';

export interface VbMember {
  readonly kind: 'sub' | 'function' | 'property';
  readonly name: string;
  /** In lower case. */
  readonly words: readonly string[];
  /** Each as `Button1.Click`. */
  readonly handles: readonly string[];
  readonly isEmpty: boolean;
  readonly isWebMethod: boolean;
  readonly at: Origin;
  readonly comments: string[];
}

export interface VbClass {
  readonly name: string;
  readonly namespace: string;
  base?: string;
  readonly members: VbMember[];
  readonly at: Origin;
  /** Its fields and whatever else it holds, as comments. */
  readonly rest: string[];
}

const MODIFIERS =
  '((?:(?:Public|Private|Protected|Friend|Shared|Partial|Overrides|Overridable|Overloads|Shadows|MustInherit|MustOverride|NotInheritable|NotOverridable|ReadOnly|WriteOnly|Default|Async|Iterator)\\s+)*)';
const ATTRIBUTES = '^\\s*((?:<.*?>\\s*)*)';
const CLASS = new RegExp(`${ATTRIBUTES}${MODIFIERS}(Class|Module|Structure)\\s+\\[?([\\p{L}\\w]+)`, 'iu');
const MEMBER = new RegExp(`${ATTRIBUTES}${MODIFIERS}(Sub|Function|Property)\\s+\\[?([\\p{L}\\w]+)`, 'iu');
/** Lines that do nothing here. */
const IDLE = /^\s*(?:$|'|REM\b|#|InitializeComponent\(\)\s*$|MyBase\.New\(\)\s*$)/i;

/** `within` is the class that members outside any belong to, as those of a server script do. */
export function outlineOf(
  path: string,
  text: string,
  firstLine = 1,
  within?: VbClass,
): { classes: VbClass[]; rest: string[] } {
  const lines = text.split(/\r\n?|\n/);
  const [classes, open, rest]: [VbClass[], VbClass[], string[]] = [[], within ? [within] : [], []];
  const namespaces: string[] = [];
  let comments: string[] = [];
  for (let index = 0; index < lines.length; index++) {
    const start = index;
    while (
      /(?:\s_|,|\(|^\s*<.*>)\s*$/.test(lines[index] ?? '') &&
      !IDLE.test(lines[index] ?? '') &&
      index < lines.length - 1
    )
      index++;
    const head = lines
      .slice(start, index + 1)
      .join(' ')
      .replace(/\s_\s/g, ' ');
    const originTo = (end: number): Origin => ({
      path,
      line: start + firstLine,
      text: lines
        .slice(start, end + 1)
        .join('\n')
        .trim(),
    });
    const owner = open.at(-1);
    const [, , , , className] = CLASS.exec(head) ?? [];
    const [, attributes = '', modifiers = '', kind, name] = MEMBER.exec(head) ?? [];
    const [, keyword = '', operand = ''] =
      /^\s*(Namespace|Inherits|Imports|Option|End\s+(?:Class|Module|Structure|Namespace))\b\s*([\p{L}\w.]*)/iu.exec(
        head,
      ) ?? [];
    if (className) {
      const found = {
        name: className,
        namespace: namespaces.join('.'),
        members: [],
        at: originTo(index),
        rest: comments.splice(0),
      };
      classes.push(found);
      open.push(found);
      const [, base] = /:\s*Inherits\s+([\w.]+)/i.exec(head) ?? [];
      if (base) Object.assign(found, { base });
    } else if (owner && kind && name) {
      const words = modifiers.toLowerCase().split(/\s+/);
      const last = words.includes('mustoverride') ? index : endOf(lines, index, kind);
      const handles =
        /\)\s*Handles\s+([^']*)/i
          .exec(head)?.[1]
          ?.split(',')
          .map((each) => each.trim()) ?? [];
      const isEmpty = kind.toLowerCase() === 'sub' && lines.slice(index + 1, last).every((line) => IDLE.test(line));
      const said = isEmpty
        ? lines
            .slice(index + 1, last)
            .filter((line) => /^\s*'/.test(line))
            .map(asComment)
        : [];
      owner.members.push({
        kind: kind.toLowerCase() as VbMember['kind'],
        name,
        words,
        handles,
        isEmpty,
        isWebMethod: /WebMethod/i.test(attributes),
        at: originTo(last),
        comments: [...comments, ...said],
      });
      [comments, index] = [[], last];
    } else if (/^inherits$/i.test(keyword) && owner) owner.base = operand;
    else if (/^namespace$/i.test(keyword)) namespaces.push(operand);
    else if (/^end/i.test(keyword)) (/namespace/i.test(keyword) ? namespaces : open).pop();
    else if (/^\s*'/.test(head)) comments.push(asComment(head));
    else if (!keyword && !IDLE.test(head))
      (owner?.rest ?? rest).push(...comments.splice(0), ...lines.slice(start, index + 1).map(asComment));
  }
  return { classes, rest: [...rest, ...comments] };
}

const asComment = (line: string) =>
  `// ${line
    .trim()
    .replace(/^'+\s?/, '')
    .replaceAll('@ts-', 'ts-')
    .replace(/[\u2028\u2029]/g, ' ')}`;

/** An automatic property has no end of its own. */
function endOf(lines: readonly string[], start: number, kind: string): number {
  const [ends, opensLambda] = [
    new RegExp(`^\\s*End\\s+${kind}\\b`, 'i'),
    new RegExp(`[^\\w']${kind}\\s*\\([^()]*\\)(?:\\s+As\\s+\\S+)?\\s*$`, 'i'),
  ];
  let depth = 0;
  for (let index = start + 1; index < lines.length; index++) {
    const line = lines[index] ?? '';
    if (ends.test(line) && depth-- === 0) return index;
    if (MEMBER.test(line) || /^\s*End\s+(?:Class|Module)\b/i.test(line))
      return /property/i.test(kind) ? start : index - 1;
    if (opensLambda.test(line) && !IDLE.test(line)) depth++;
  }
  return /property/i.test(kind) ? start : lines.length - 1;
}
