import { Diagnostics } from '../../../errors/diagnostics.ts';
import { Source } from '../../../errors/source.ts';
import { isVoidElement } from '../../../html/index.ts';
import { Lexer, type Token } from '../../../markup/lexer.ts';
import type { Element } from '../../../markup/syntax.ts';

/** A start tag or a directive. Unlike in the compiler's tree, plain tags nest, and nothing has to be closed. */
export interface Tag extends Pick<Element, 'name' | 'attributes' | 'isServer' | 'at'> {
  readonly isDirective: boolean;
  readonly parent: Tag | undefined;
}

export const tokensIn = (text: string): Token[] => [...new Lexer(new Source('', text), new Diagnostics()).tokens()];

export function tagsIn(text: string): Tag[] {
  const tags: Tag[] = [];
  const open: Tag[] = [];
  for (const token of tokensIn(text)) {
    if (token.kind === 'end') {
      const index = open.findLastIndex(({ name }) => name.toLowerCase() === token.name.toLowerCase());
      if (index >= 0) open.length = index;
    } else if (token.kind === 'directive' || token.kind === 'start' || token.kind === 'server') {
      const { kind, name, attributes, at } = token;
      const tag = {
        name,
        attributes,
        at,
        isServer: kind === 'server',
        isDirective: kind === 'directive',
        parent: open.at(-1),
      };
      tags.push(tag);
      if (kind !== 'directive' && !token.isSelfClosing && !isVoidElement(name.toLowerCase())) open.push(tag);
    }
  }
  return tags;
}
