import * as babel from 'prettier/plugins/babel';
import * as estree from 'prettier/plugins/estree';
import { format } from 'prettier/standalone';
import { SUPPLIED } from './classes.ts';
import { withoutBoundaries } from './marks.ts';

interface Layout {
  readonly singleQuote?: boolean;
  readonly printWidth?: number;
}

/** Throws if the code does not parse. */
export function formatted(code: string, layout: Layout = {}): Promise<string> {
  const text = withoutBoundaries(code).replace(new RegExp(`^${SUPPLIED.replaceAll('*', '\\*')}.*\n`, 'gm'), '');
  return format(text, {
    parser: 'babel-ts',
    plugins: [babel, estree],
    printWidth: 120,
    singleQuote: true,
    embeddedLanguageFormatting: 'off',
    ...layout,
  });
}
