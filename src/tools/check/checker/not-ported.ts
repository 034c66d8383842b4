import type { Expression, Node, SourceFile } from 'typescript';
import { ts } from './typescript.ts';

const MARKERS = ['notPorted', 'notPortedClass'];

/** How a file spells the markers that it imports, as `notPorted` or `dotnet.notPorted`. */
function markersIn({ statements }: SourceFile): string[] {
  return statements.filter(ts.isImportDeclaration).flatMap(({ moduleSpecifier: from, importClause }) => {
    const bindings = ts.isStringLiteral(from) && from.text === 'postback/dotnet' && importClause?.namedBindings;
    if (!bindings) return [];
    if (ts.isNamespaceImport(bindings)) return MARKERS.map((marker) => `${bindings.name.text}.${marker}`);
    return bindings.elements.flatMap(({ name, propertyName = name }) =>
      MARKERS.includes(propertyName.text) ? name.text : [],
    );
  });
}

/** Each place where `postback port` left a gap, with the original code on one line. */
export function gapsIn(file: SourceFile): { start: number; original: string }[] {
  const markers = markersIn(file);
  const gaps: ReturnType<typeof gapsIn> = [];
  const textOf = (argument: Expression) => (ts.isStringLiteralLike(argument) ? argument.text : argument.getText(file));
  const visit = (node: Node): void => {
    if (ts.isCallExpression(node) && markers.includes(node.expression.getText(file))) {
      const original = node.arguments.map(textOf).join(' ').replace(/\s+/g, ' ').trim();
      gaps.push({ start: node.getStart(file), original });
    }
    ts.forEachChild(node, visit);
  };
  if (markers.length > 0) visit(file);
  return gaps;
}
