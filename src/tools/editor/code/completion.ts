import type { CompletionEntry } from 'typescript';
import type { CompletionItem } from 'vscode-languageserver';
import { namesInApi, ts } from '../../check/checker/index.ts';
import { ITEM_KINDS } from '../item-kinds.ts';
import type { CodeSpot } from '../markup/spot.ts';
import { rangeOf } from '../ranges.ts';
import type { OpenFile } from '../site/open-site.ts';
import { inOwnWords } from './symbols.ts';

/** What the code in `<% %>` is rewritten to have, and TypeScript therefore does not know by name. */
const IN_BLOCKS = ['Eval', 'Bind', 'Item', 'BindItem', 'DataBinder'];

const KINDS: Record<string, keyof typeof ITEM_KINDS> = {
  method: 'method',
  function: 'function',
  'local function': 'function',
  property: 'property',
  getter: 'property',
  setter: 'property',
  class: 'class',
  interface: 'interface',
  type: 'interface',
  keyword: 'keyword',
  module: 'module',
  string: 'value',
  script: 'file',
  directory: 'folder',
};

/** The document's text and the cursor's place, changed where that is needed for the compiler to pass the code on. */
function mended(text: string, { start, offset, end, isScript, missingEnd }: CodeSpot): [string, number] {
  // A name with a capital would be rewritten as .NET's, and an empty block would have no code to stand in.
  const isPassedOn = isScript || /^[a-z]/.test(text.slice(start, end)) || (start === end && text[start - 1] === '.');
  const word = isPassedOn ? text.slice(start, end) : 'x';
  return [text.slice(0, start) + word + missingEnd + text.slice(end), isPassedOn ? offset : start + 1];
}

/** Runs `ask` for the place in the view that the cursor stands for. */
function inView<T>(open: OpenFile, spot: CodeSpot, ask: (file: string, position: number) => T): T | undefined {
  const { source, types } = open;
  const [text, offset] = mended(source.text, spot);
  return open.withText(text, () => {
    const view = types.viewOf(source.file);
    const position = view?.module.copyOf(source.file, offset);
    return view && position !== undefined ? ask(view.file, position) : undefined;
  });
}

export function completeCode(open: OpenFile, spot: CodeSpot): CompletionItem[] {
  const { source, types } = open;
  const items = inView(open, spot, (file, position) => {
    const found = types.service.getCompletionsAtPosition(file, position, {});
    const view = types.viewOf(source.file);
    if (!found || !view) return [];
    const isBareName = !found.isMemberCompletion && found.entries.some(({ name }) => name === 'globalThis');
    const toItem = ({ name, kind, sortText, replacementSpan }: CompletionEntry): CompletionItem => {
      const start = (replacementSpan && view.module.originOf(replacementSpan.start)?.offset) ?? spot.start;
      return {
        label: name,
        kind: ITEM_KINDS[KINDS[kind] ?? 'variable'],
        sortText,
        ...(start < spot.start && { textEdit: { range: rangeOf(source, start, spot.offset), newText: name } }),
        ...(!isBareName && { data: { file: source.file, offset: spot.offset } }),
      };
    };
    const own = found.entries.filter(({ name }) => !name.startsWith('$'));
    const inBlock = spot.isScript ? [] : [...IN_BLOCKS, ...view.compiled.fields.map(({ id }) => id)];
    const known = new Set(own.map(({ name }) => name));
    const implied = isBareName ? [...inBlock, ...namesInApi()].filter((name) => !known.has(name)) : [];
    return [...own.map(toItem), ...implied.map((label) => ({ label, kind: ITEM_KINDS.variable, sortText: '12' }))];
  });
  return items ?? [];
}

/** Adds a member's type and documentation, which the editor asks for only of the item that it shows. */
export function describeCompletion(open: OpenFile, spot: CodeSpot, item: CompletionItem): CompletionItem {
  const details = inView(open, spot, (file, position) =>
    open.types.service.getCompletionEntryDetails(file, position, item.label, undefined, undefined, {}, undefined),
  );
  if (!details) return item;
  const documentation = ts.displayPartsToString(details.documentation);
  const detail = inOwnWords(open, ts.displayPartsToString(details.displayParts));
  return { ...item, detail, documentation: { kind: 'markdown', value: documentation } };
}
