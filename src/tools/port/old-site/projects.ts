// Finds the class libraries that a site refers to, where their source is at hand.

import fs from 'node:fs';
import path from 'node:path';
import { textOfFile } from '../../../files/decode.ts';
import { FileTree } from '../../../files/file-tree.ts';

const PROJECT = /\.(?:cs|vb)proj$/i;

function namesIn(folder: string): string[] {
  try {
    return fs.readdirSync(folder).sort();
  } catch {
    return [];
  }
}

/** Follows a Windows path, in any letter case. */
function locate(from: string, written: string): string | undefined {
  let found: string | undefined = from;
  for (const step of decodeURIComponent(written.replace(/%(?![\da-f]{2})/gi, '%25'))
    .split(/[\\/]/)
    .filter(Boolean)) {
    const name: string | undefined = /^\.\.?$/.test(step)
      ? step
      : namesIn(found).find((each) => each.toLowerCase() === step.toLowerCase());
    if (!name) return undefined;
    found = path.join(found, name);
  }
  return found;
}

const filesIn = (folder: string, pattern: RegExp) =>
  namesIn(folder)
    .filter((name) => pattern.test(name))
    .map((name) => path.join(folder, name));

function referencesOf(project: string): string[] {
  const references = textOfFile(project).matchAll(/<ProjectReference\s+Include="([^"]+)"/g);
  return Array.from(references, ([, written = '']) => locate(path.dirname(project), written) ?? []).flat();
}

/** A Web Site has no project file. Its solution lists what it refers to, and its Bin folder shows it. */
function referencesOfWebSite(root: string): string[] {
  const bin = locate(root, 'bin');
  const assemblies = (bin ? namesIn(bin) : []).map((name) => name.replace(/\.dll(?:\.refresh)?$/i, '').toLowerCase());
  const solutions = [root, path.dirname(root), path.dirname(path.dirname(root))].flatMap((folder) =>
    filesIn(folder, /\.sln$/i),
  );
  return solutions.flatMap((solution) => {
    const projects = Array.from(
      textOfFile(solution).matchAll(
        /^Project\("[^"]*"\)\s*=\s*"([^"]*)",\s*"([^"]*)",\s*"([^"]*)"(.*?)^EndProject\s*$/gms,
      ),
      ([, name = '', written = '', id = '', body = '']) => ({
        name,
        id,
        body,
        file: locate(path.dirname(solution), written),
      }),
    );
    const isTheSite = ({ file, body }: (typeof projects)[number]) => {
      const physical = /PhysicalPath\s*=\s*"([^"]*)"/.exec(body)?.[1];
      return file === root || (physical !== undefined && locate(path.dirname(solution), physical) === root);
    };
    const listed =
      /ProjectReferences\s*=\s*"([^"]*)"/.exec(projects.find(isTheSite)?.body ?? '')?.[1]?.toLowerCase() ?? '';
    const assemblyOf = (file: string) => /<AssemblyName>([^<]*)/.exec(textOfFile(file))?.[1]?.toLowerCase() ?? '';
    return projects.flatMap(({ file, id }) =>
      file && PROJECT.test(file) && (listed.includes(id.toLowerCase()) || assemblies.includes(assemblyOf(file)))
        ? file
        : [],
    );
  });
}

function codeIn(folder: string): string {
  const files = new FileTree(folder)
    .walk()
    .filter((each) => /\.(?:cs|asax)$/i.test(each.path) && !/\/(?:bin|obj)\//i.test(each.path));
  return files.map(({ file }) => textOfFile(file)).join('\n');
}

const namesAfter = (keyword: string, code: string) =>
  Array.from(code.matchAll(new RegExp(`^\\W*${keyword}\\s+([\\w.]+)\\s*(?:[;{]|$)`, 'gm')), ([, name = '']) => name);

/** Where nothing records the references: the projects beside the site that declare a namespace which it lacks. */
function librariesBeside(root: string): string[] {
  const isLibrary = (folder: string) =>
    !locate(folder, 'web.config') &&
    (filesIn(folder, /\.csproj$|^AssemblyInfo\.cs$/i).length > 0 || locate(folder, 'Properties/AssemblyInfo.cs'));
  const beside = filesIn(path.dirname(root), /^[^.]/).filter((folder) => folder !== root && isLibrary(folder));
  if (beside.length === 0) return [];
  const code = new Map([root, ...beside].map((folder) => [folder, codeIn(folder)]));
  const declared = new Map(Array.from(code, ([folder, text]) => [folder, new Set(namesAfter('namespace', text))]));
  const found = new Set([root]);
  for (const folder of found) {
    const text = code.get(folder) ?? '';
    const isUsed = (name: string) =>
      !declared.get(root)?.has(name) &&
      !/^System\b/.test(name) &&
      (namesAfter('using', text).includes(name) ||
        (name.includes('.') && text.includes(` ${name}.`) && !text.includes(`namespace ${name}.`)));
    for (const other of beside) if ([...(declared.get(other) ?? [])].some(isUsed)) found.add(other);
  }
  return [...found].slice(1);
}

/** The folders of the libraries, each once. */
export function librariesOf(root: string): string[] {
  const own = filesIn(root, PROJECT);
  const found = new Set(own.length > 0 ? own.flatMap(referencesOf) : referencesOfWebSite(root));
  for (const project of found) for (const next of referencesOf(project)) found.add(next);
  const isApart = (folder: string) =>
    path.relative(root, folder).startsWith('..') && path.relative(folder, root).startsWith('..');
  const folders = [...new Set(Array.from(found, (project) => path.dirname(project)))].filter(isApart);
  return own.length + found.size > 0 ? folders : librariesBeside(root);
}
