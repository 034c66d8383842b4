import { findNodeAtLocation, getNodeValue, type ParseError, parseTree, printParseErrorCode } from 'jsonc-parser';
import type { Diagnostics } from '../errors/diagnostics.ts';
import type { Position, Source } from '../errors/source.ts';
import type { Located } from './validate.ts';

/** Reads JSON that may have comments and trailing commas. */
export function readJson(source: Source, diagnostics: Diagnostics): Located | undefined {
  const errors: ParseError[] = [];
  const tree = parseTree(source.text, errors, { allowTrailingComma: true, allowEmptyContent: true });
  const [error] = errors;
  if (error) {
    const at = source.at(error.offset);
    if (/^[“”‘’]/.test(source.text.slice(error.offset))) {
      return diagnostics.error(
        at,
        'typographic-quotes',
        'These are typographic (curly) quotes. Replace them with straight ones.',
      );
    }
    const problem = printParseErrorCode(error.error)
      .replace(/\B[A-Z]/g, ' $&')
      .toLowerCase();
    return diagnostics.error(at, 'invalid-config', `This is not JSON: ${problem}.`);
  }
  const locate = (path: readonly PropertyKey[], part: 'key' | 'value'): Position => {
    const node = tree && findNodeAtLocation(tree, path as (string | number)[]);
    if (!node) return path.length > 0 ? locate(path.slice(0, -1), 'key') : source.at(0);
    return source.at(part === 'key' && node.parent?.type === 'property' ? node.parent.offset : node.offset);
  };
  return { value: tree ? getNodeValue(tree) : {}, locate };
}
