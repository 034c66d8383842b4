import { didYouMean } from '../errors/nearest.ts';
import type { Directive } from '../markup/syntax.ts';
import { capitalized } from './slips.ts';
import type { Unit } from './unit.ts';

const SHARED = ['Register', 'Import', 'Assembly', 'Implements', 'Reference'];
export const DIRECTIVES = {
  page: ['Page', 'MasterType', 'PreviousPageType', 'OutputCache', ...SHARED],
  master: ['Master', 'MasterType', ...SHARED],
  control: ['Control', 'OutputCache', ...SHARED],
  skin: ['Skin', 'Register'],
};

export const directivesNamed = (unit: Unit, name: string): Directive[] =>
  unit.document.directives.filter((directive) => directive.name.toLowerCase() === name);

/** Checks the file's directives and takes in its Register directives. Returns the main one, which may be implied. */
export function readDirectives(unit: Unit): Directive {
  const { diagnostics, kind } = unit;
  let main: Directive | undefined;
  for (const directive of unit.document.directives) {
    const name = directive.name.toLowerCase() || kind;
    if (!DIRECTIVES[kind].some((allowed) => allowed.toLowerCase() === name)) {
      const message = `A ${kind} file takes no ${directive.name} directive.${didYouMean(name, DIRECTIVES[kind])}`;
      diagnostics.error(directive.at, kind === 'skin' ? 'invalid-skin' : 'unknown-directive', message);
    } else if (name === 'register') unit.tags.register(directive);
    else if (name === kind && main)
      diagnostics.error(directive.at, 'invalid-directive', `There can be only one ${capitalized(kind)} directive.`);
    else if (name === kind) main = directive;
  }
  return main ?? { kind: 'directive', name: kind, attributes: [], at: unit.source.at(0) };
}
