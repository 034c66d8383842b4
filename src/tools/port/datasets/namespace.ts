// Finds the namespace that an .xsd's classes had.
import fs from 'node:fs';
import path from 'node:path';
import { textOfFile } from '../../../files/decode.ts';
import type { OldFile } from '../old-site/files.ts';
import { identifier } from './csharp.ts';

const fileIn = (folder: string, matches: (name: string) => boolean) =>
  fs
    .readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && matches(entry.name.toLowerCase()))
    .map(({ name }) => path.join(folder, name))
    .sort()[0];

const dotted = (steps: readonly string[]) =>
  steps
    .flatMap((step) => step.split('.'))
    .filter(Boolean)
    .map(identifier)
    .join('.');

/** Undefined for a file that nothing compiled: one outside App_Code in a Web Site. */
export function namespaceOf({ file, path: sitePath, oldPath }: OldFile): string | undefined {
  const stem = path.basename(file, path.extname(file));
  // What Visual Studio last wrote holds even if the file has moved since.
  const designer = fileIn(path.dirname(file), (name) => name === `${stem.toLowerCase()}.designer.cs`);
  if (designer) {
    const written = /^\s*namespace\s+([\p{L}\w.]+)/mu.exec(textOfFile(designer))?.[1] ?? '';
    return written.endsWith('TableAdapters') ? '' : written;
  }
  const isInLibrary = oldPath !== sitePath;
  const folders = sitePath.split('/').slice(isInLibrary ? 2 : 0, -1);
  const top = path.resolve(path.dirname(file), ...folders.map(() => '..'));
  const project = fileIn(top, (name) => /\.(?:cs|vb)proj$/.test(name));
  if (!project) return /^App_Code\//i.test(sitePath) ? dotted(stem.split('.').slice(0, -1)) : undefined;
  const text = textOfFile(project);
  const root = /<RootNamespace>([^<]*)/.exec(text)?.[1]?.trim() ?? '';
  const included = `include="${[...folders, path.basename(file)].join('\\')}"`.toLowerCase();
  const item = text.split(/(?=<\w+\s+Include=)/).find((each) => each.toLowerCase().includes(included));
  const custom = /<CustomToolNamespace>([^<]+)/.exec(item ?? '')?.[1]?.trim();
  return dotted(/vbproj$/i.test(project) ? [root, custom ?? ''] : custom ? [custom] : [root, ...folders]);
}
