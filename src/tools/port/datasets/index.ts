// Typed DataSets. Each .xsd becomes C#, which is then ported like the site's own.
import path from 'node:path';
import { CompileError } from '../../../errors/diagnostics.ts';
import type { Source } from '../../../errors/source.ts';
import { readXml } from '../../../files/xml.ts';
import { causeOf } from '../model/gap.ts';
import type { CodeFiles } from '../old-site/code-files.ts';
import type { OldFile, OldFiles } from '../old-site/files.ts';
import { block } from './csharp.ts';
import { isSet, within } from './elements.ts';
import { namespaceOf } from './namespace.ts';
import { readSchema } from './tables.ts';
import { writeAdapters } from './write-adapters.ts';
import { writeDataSet } from './write-tables.ts';

const XSD = /\.xsd$/i;

/** Call it before the site's code is added, so that the site's partial classes join these. */
export function addDataSets(files: OldFiles, code: CodeFiles): void {
  const written = new Set<string>();
  // Of `Shop.xsd` and a stray `Shop (1).xsd`, the first is the one.
  for (const file of files.all.filter((each) => XSD.test(each.path)).sort((a, b) => a.path.length - b.path.length)) {
    const source = files.read(file);
    const namespace = /\bIsDataSet\s*=/.test(source.text) ? namespaceOf(file) : undefined;
    if (namespace === undefined || hasItsCode(file, files)) continue;
    const module = () => code.moduleAt(`${file.path}.ts`, file.oldPath);
    try {
      const classes = classesOf(source, namespace);
      if (!classes || written.has(classes.name)) continue;
      written.add(classes.name);
      // Apart, because a page's class of the same name is not a part of it.
      code.add(module(), file.oldPath, classes.text, 'c#', true);
    } catch (error) {
      const cause = error instanceof CompileError ? "A typed DataSet's .xsd is not well-formed XML" : causeOf(error);
      const name = path.basename(file.path).replace(XSD, '');
      code.addLost(name, namespace, module(), cause, { path: file.oldPath, line: 1, text: file.oldPath });
    }
  }
}

/** xsd.exe leaves the classes in an ordinary file, which is ported as such. */
function hasItsCode(file: OldFile, files: OldFiles): boolean {
  const beside = files.find(file.path.replace(XSD, '.cs'));
  return beside !== undefined && /\bclass\s+\w+\s*:\s*[\w:.]*\bDataSet\b/.test(files.read(beside).text);
}

function classesOf(source: Source, namespace: string): { name: string; text: string } | undefined {
  const root = readXml(source);
  const set = within(root, 'element').find((each) => isSet(each, 'IsDataSet'));
  if (!set) return undefined;
  const schema = readSchema(root, set);
  const adapters = writeAdapters(root, schema);
  const parts = [
    writeDataSet(schema),
    ...(adapters.length > 0 ? [block(`namespace ${schema.className}TableAdapters`, adapters)] : []),
  ];
  const heading = `// The typed DataSet of ${path.basename(source.path)}. Change it here: the .xsd is not read again.\n`;
  return {
    name: `${namespace}.${schema.className}`,
    text: [heading, 'using System;', ...(namespace ? [block(`namespace ${namespace}`, parts)] : parts)].join('\n'),
  };
}
