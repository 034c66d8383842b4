// The code in one stretch of markup is read as one method, in which calls of these names stand for the markup.
import { plainField } from '../meaning/text.ts';
import { orGap } from '../model/gap.ts';
import type { Step } from '../model/tree.ts';
import type { Binder } from './binder.ts';
import type { Syntax } from './syntax.ts';

export const SLOTS = {
  markup: '__markup',
  html: '__html',
  text: '__text',
  boundHtml: '__boundHtml',
  bound: '__bound',
} as const;

export function bindSlot(node: Syntax, binder: Binder): Step | undefined {
  const name = binder.at.markup && node.kind === 'invocation_expression' ? node.first.text : '';
  if (!Object.values<string>(SLOTS).includes(name)) return undefined;
  const [index, written] = node
    .get('arguments')
    .ofKind('argument')
    .map(({ last }) => last);
  const value = written && orGap(written.origin, () => plainField(binder.value(written)));
  return {
    kind: 'slot',
    index: Number(index?.text),
    isHtml: /html/i.test(name),
    isBinding: /bound/.test(name),
    ...(value && { value }),
  };
}
