import path from 'node:path';
import type { Position } from '../../../errors/source.ts';
import { ts } from '../../check/checker/index.ts';
import type { OpenFile } from '../site/open-site.ts';

/** Puts the file's name for the names that its view gives its class. */
export const inOwnWords = ({ source }: OpenFile, text: string): string =>
  text.replace(/\$(?:Class|Fields)\b/g, () => path.basename(source.file).replace(/\..*/, ''));

/** The place in the view of a character that the compiler passes on as it is. */
function placeOf({ source, types }: OpenFile, offset: number): [file: string, position: number] | undefined {
  const view = types.viewOf(source.file);
  const position = view?.module.copyOf(source.file, offset);
  return view && position !== undefined && !view.module.text.startsWith('$.', position)
    ? [view.file, position]
    : undefined;
}

export function hoverInCode(open: OpenFile, offset: number): string | undefined {
  const place = placeOf(open, offset);
  const info = place && open.types.service.getQuickInfoAtPosition(...place);
  if (!info) return undefined;
  const signature = inOwnWords(open, ts.displayPartsToString(info.displayParts));
  return `\`\`\`typescript\n${signature}\n\`\`\`\n${ts.displayPartsToString(info.documentation)}`;
}

export function definitionsInCode(open: OpenFile, offset: number): Position[] {
  const { types } = open;
  const place = placeOf(open, offset);
  const found = (place && types.service.getDefinitionAtPosition(...place)) ?? [];
  return found.flatMap(({ fileName, textSpan }) => types.positionOf(fileName, textSpan.start) ?? []);
}
