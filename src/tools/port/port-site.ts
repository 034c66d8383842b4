import fs from 'node:fs';
import path from 'node:path';
import type { Source } from '../../errors/source.ts';
import { analyse } from './analysis/analyse.ts';
import { CSharpParser } from './csharp/parse.ts';
import { formatted } from './emit/format.ts';
import { Marks, type PlacedFinding } from './emit/marks.ts';
import { writeModule } from './emit/module.ts';
import { verify } from './emit/verify.ts';
import { Library } from './library/library.ts';
import { applyEdits, type Edit, InlineCode } from './markup/rewrite.ts';
import { causeOf } from './model/gap.ts';
import { Program } from './model/program.ts';
import { CODE, ENDPOINT, OldFiles } from './old-site/files.ts';
import { type Progress, SiteReader } from './old-site/read-site.ts';

/** A file of the new site that holds ported code. */
export interface PortedFile {
  readonly path: string;
  /** The old file that it came from. */
  readonly from: string;
  readonly findings: readonly PlacedFinding[];
}

export interface Port {
  readonly files: readonly PortedFile[];
  readonly copied: number;
  /** The class libraries that were ported into App_Code. */
  readonly libraries: readonly string[];
  /** What could not be read, or leads out of the old site. */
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
  const analysis = analyse(program);

  const marks = new Marks();
  const texts = new Map(program.modules.map((module) => [module.path, writeModule(module, analysis, marks)]));
  const inline = pages.map((code) => ({ code, written: new InlineCode(code, analysis, marks) }));
  for (const { code, written } of inline)
    if (code.fragments.length + code.scripts.length > 0) texts.set(code.page.inline.module.path, written.asModule);
  const { failed, remainders } = verify(path.resolve(fresh), texts, marks, (done, total) =>
    progress('Checking', done, total),
  );

  const output = new Map<string, { from: string; text: string }>();
  for (const [index, module] of program.modules.entries()) {
    const text = failed.has(module.path) ? writeModule(module, analysis, marks) : (texts.get(module.path) ?? '');
    const laidOut = await formatted(text).catch((error) =>
      formatted(writeModule(module, analysis, marks, causeOf(error))),
    );
    output.set(module.path, { from: module.source, text: laidOut });
    progress('Writing', index + 1, program.modules.length);
  }
  const edits = new Map<string, { source: Source; edits: Edit[] }>();
  for (const { code, written } of inline) {
    const final = failed.has(code.page.inline.module.path) ? new InlineCode(code, analysis, marks) : written;
    for (const edit of await final.edits()) {
      const known = edits.get(edit.source.path) ?? { source: edit.source, edits: [] };
      edits.set(edit.source.path, known);
      known.edits.push(edit);
    }
  }
  for (const [from, { source, edits: own }] of edits) output.set(from, { from, text: applyEdits(source.text, own) });

  const copies = files.all.filter(
    (file) =>
      !CODE.test(file.path) &&
      !ENDPOINT.test(file.path) &&
      !/^global\.asax$/i.test(file.path) &&
      !output.has(file.path),
  );
  const placeFor = (sitePath: string) => {
    const file = path.join(fresh, sitePath);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    return file;
  };
  for (const { path: sitePath, file } of copies) fs.writeFileSync(placeFor(sitePath), fs.readFileSync(file));
  const ported = Array.from(output, ([sitePath, { from, text: marked }]): PortedFile => {
    const { text, findings } = marks.settle(sitePath, marked);
    fs.writeFileSync(placeFor(sitePath), text);
    const errors = remainders
      .filter((each) => each.path.replace(/\.inline\.ts$/, '') === sitePath)
      .map(({ message }): PlacedFinding => {
        return {
          kind: 'gap',
          cause: `TypeScript refuses a declaration: ${message}`,
          path: sitePath,
          line: 1,
          original: { path: from, line: 1, text: '' },
        };
      });
    return { path: sitePath, from, findings: [...findings, ...errors] };
  });
  return {
    files: ported.sort((a, b) => (a.path < b.path ? -1 : 1)),
    copied: copies.length,
    libraries: files.libraries,
    skipped: files.skipped,
    guessed: [...files.guessed].filter((from) => ported.some((each) => each.from === from)),
  };
}
