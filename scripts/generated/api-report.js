import { fileURLToPath } from 'node:url';
import ts from 'typescript';

const ENTRY_POINTS = {
  postback: '../../dist/index.d.ts',
  'postback/dotnet': '../../dist/dotnet/index.d.ts',
  'postback/testing': '../../dist/testing/index.d.ts',
};
const FORMAT = ts.TypeFormatFlags.NoTruncation | ts.TypeFormatFlags.UseAliasDefinedOutsideCurrentScope;

/** Every export of the package's entry points, with the members that a class does not inherit from another export. */
export function apiReport() {
  const files = Object.values(ENTRY_POINTS).map((file) => fileURLToPath(new URL(file, import.meta.url)));
  const program = ts.createProgram(files, {
    strict: true,
    target: ts.ScriptTarget.ES2023,
    module: ts.ModuleKind.NodeNext,
    types: ['node'],
  });
  const checker = program.getTypeChecker();
  // The compiler orders a union by when it first met each member, which any edit can change.
  const sorted = (union) => union.split(' | ').sort().join(' | ');
  const text = (type, flags = 0) =>
    checker.typeToString(type, undefined, FORMAT | flags).replace(/"[^"]*"(?: \| "[^"]*")+/g, sorted);
  const resolved = (symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);
  const exported = files.map((file) =>
    checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file))),
  );
  const isExported = new Set(exported.flat().map(resolved));

  function exportedBase(type) {
    const bases = (type.isIntersection() ? type.types : ((type.target ?? type).getBaseTypes() ?? [])).filter(
      (base) => base.isIntersection() || base.symbol?.flags & ts.SymbolFlags.Class,
    );
    return bases.map((base) => (isExported.has(base.symbol) ? base : exportedBase(base))).find(Boolean);
  }

  const members = (type, prefix) =>
    (type ? checker.getPropertiesOfType(type) : [])
      .filter(({ name }) => !/^(?:__|#|prototype$)/.test(name))
      .map((member) => {
        const isProtected = member.declarations?.some(
          (declaration) => ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Protected,
        );
        return `  ${isProtected ? 'protected ' : ''}${prefix}${member.name}: ${text(checker.getTypeOfSymbol(member))}`;
      });

  function describe(alias) {
    const symbol = resolved(alias);
    if (symbol.flags & ts.SymbolFlags.TypeAlias)
      return [`type ${alias.name} = ${text(checker.getDeclaredTypeOfSymbol(symbol), ts.TypeFormatFlags.InTypeAlias)}`];
    if (!(symbol.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Interface))) {
      const type = checker.getTypeOfSymbol(symbol);
      return type.getCallSignatures().length > 0
        ? [`function ${alias.name}: ${text(type)}`]
        : [`const ${alias.name}`, ...members(type, '')];
    }
    const all = (owner) => [
      ...members(checker.getDeclaredTypeOfSymbol(owner), ''),
      ...members(owner.flags & ts.SymbolFlags.Class && checker.getTypeOfSymbol(owner), 'static '),
    ];
    const base = exportedBase(checker.getDeclaredTypeOfSymbol(symbol))?.symbol;
    const nameIn = (line) => line.slice(0, line.indexOf(':'));
    const inherited = new Set(base ? all(base).map(nameIn) : []);
    const kind = symbol.flags & ts.SymbolFlags.Class ? 'class' : 'interface';
    return [
      `${kind} ${alias.name}${base ? ` extends ${base.name}` : ''}`,
      ...all(symbol)
        .filter((line) => !inherited.has(nameIn(line)))
        .sort(),
    ];
  }

  const sections = Object.keys(ENTRY_POINTS).map((name, index) => {
    const symbols = exported[index].toSorted((a, b) => a.name.localeCompare(b.name, 'en'));
    return [`== ${name} ==`, ...symbols.flatMap(describe)].join('\n');
  });
  return `The public API, written by \`npm run generate\`. A line that goes or changes is a break for someone.\n\n${sections.join('\n\n')}\n`;
}
