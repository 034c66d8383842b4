import fs from 'node:fs';
import path from 'node:path';
import { analyse } from './analysis/analyse.ts';
import { CSharpParser } from './csharp/parse.ts';
import { Library } from './library/library.ts';
import { Program } from './model/program.ts';
import { CODE, ENDPOINT, type OldFile, OldFiles } from './old-site/files.ts';
import { type Progress, SiteReader } from './old-site/read-site.ts';
import { type PortedFile, Translation } from './translation.ts';

export interface Port {
  readonly files: readonly PortedFile[];
  readonly copied: number;
  /** The class libraries that were ported into App_Code. */
  readonly libraries: readonly string[];
  /** What could not be read, leads out of the old site, or has the name of a ported file. */
  readonly skipped: readonly string[];
  /** The files that were taken for Windows-1252, since they are not Unicode and nothing names their encoding. */
  readonly guessed: readonly string[];
}

export interface PortOptions {
  readonly encoding: string | undefined;
  readonly progress: Progress;
}

/** Loading these takes a second, so a process does it once. */
let tools: Promise<[Library, CSharpParser]> | undefined;

/** Writes a whole new site into `fresh`, which exists and is empty. */
export async function portSite(old: string, fresh: string, { encoding, progress }: PortOptions): Promise<Port> {
  tools ??= CSharpParser.load().then((parser) => [new Library(), parser]);
  const [library, parser] = await tools;
  const files = new OldFiles(old, encoding);
  const program = new Program(library);
  const pages = new SiteReader(files, program, parser).read(progress);
  const ported = await new Translation(analyse(program), pages, progress).finish(path.resolve(fresh));

  const origins = new Map(ported.map((each) => [each.path, each.from]));
  const others = files.all.filter((each) => !isOnlyCode(each) && origins.get(each.path) !== each.oldPath);
  const copies = others.filter((each) => !origins.has(each.path));
  for (const each of copies) copy(each.file, placeFor(fresh, each.path));
  for (const each of ported) fs.writeFileSync(placeFor(fresh, each.path), each.text);
  return {
    files: ported.sort((a, b) => (a.path < b.path ? -1 : 1)),
    copied: copies.length,
    libraries: files.libraries,
    skipped: [...files.skipped, ...others.filter((each) => origins.has(each.path)).map(({ oldPath }) => oldPath)],
    guessed: [...new Set(origins.values())].filter((from) => files.guessed.has(from)),
  };
}

const isOnlyCode = ({ path: sitePath }: OldFile) =>
  CODE.test(sitePath) || ENDPOINT.test(sitePath) || /^global\.asax$/i.test(sitePath);

function placeFor(root: string, sitePath: string): string {
  const file = path.join(root, sitePath);
  fs.mkdirSync(path.dirname(file), { recursive: true });
  return file;
}

/** Source control on Windows leaves files read-only. */
function copy(from: string, to: string): void {
  fs.copyFileSync(from, to);
  fs.chmodSync(to, fs.statSync(to).mode | 0o200);
}
