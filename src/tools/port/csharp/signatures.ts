import type { Attribute, Local } from '../model/symbols.ts';
import { OBJECT, type Type } from '../model/types.ts';
import type { Syntax } from './syntax.ts';
import type { TypeScope } from './type-scope.ts';

export const modifiersOf = (node: Syntax): Set<string> => new Set(node.ofKind('modifier').map(({ text }) => text));

export const attributesOf = (node: Syntax): Attribute[] =>
  node
    .ofKind('attribute_list')
    .flatMap((list) => list.ofKind('attribute'))
    .map((each) => ({ name: each.get('name').text.replace(/^.*\.|Attribute$/g, ''), origin: each.origin }));

export const typeParametersOf = (node: Syntax): string[] =>
  (node.ofKind('type_parameter_list')[0]?.children ?? []).map((each) => each.get('name').name);

/** The first type that each `where` names, or `object` for `class`. */
export function boundsOf(node: Syntax, scope: TypeScope): Map<string, Type> {
  const bounds = node.ofKind('type_parameter_constraints_clause').flatMap((clause) => {
    const types = clause.ofKind('type_parameter_constraint').flatMap(({ children }) => children);
    const bound = types.map((each) => scope.resolve(each)).find(({ kind }) => kind === 'named');
    const least = bound ?? (/[:,]\s*class\b/.test(clause.text) ? OBJECT : undefined);
    return least ? [[clause.first.name, least] as const] : [];
  });
  return new Map(bounds);
}

export function parametersOf(list: Syntax, scope: TypeScope): Local[] {
  const parameters = list.ofKind('parameter').map((node): Local => {
    const type = node.find('type');
    const isReference = modifiersOf(node).has('out') || modifiersOf(node).has('ref');
    return {
      name: node.get('name').name,
      type: type ? scope.resolve(type) : OBJECT,
      isReference,
      isOptional: node.has('='),
    };
  });
  // The grammar leaves the parts of a `params` parameter loose in the list.
  if (!list.has('params')) return parameters;
  return [...parameters, { name: list.get('name').name, type: scope.resolve(list.get('type')), isRest: true }];
}
