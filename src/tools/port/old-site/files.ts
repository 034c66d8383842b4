import fs from 'node:fs';
import path from 'node:path';
import { Source } from '../../../errors/source.ts';
import { decode } from '../../../files/decode.ts';
import { foldName } from '../../../files/file-tree.ts';
import { librariesOf } from './projects.ts';

export interface OldFile {
  /** Where it belongs in the new site. */
  readonly path: string;
  /** From the old site's folder, for messages. */
  readonly oldPath: string;
  readonly file: string;
}

export const CODE = /\.(?:cs|vb)$/i;
export const MARKUP = /\.(?:aspx|ascx|master)$/i;
export const ENDPOINT = /\.as[hm]x$/i;

const OF_TOOLS = /^(?:\.git|\.svn|\.hg|\.vs|_svn|_ReSharper.*|node_modules)$/i;
const OF_BUILDS = /^(?:bin|obj|packages)$/i;
const LEFT_BEHIND =
  /\.designer(?: \(\d+\))?\.(?:cs|vb)$|(?:^|\/)AssemblyInfo\.(?:cs|vb)$|\.(?:(?:cs|vb)proj(?:\.\w+)?|sln|suo|vspscc|scc|exclude)$/i;

/** The files of a Web Forms site, and the code of its libraries. */
export class OldFiles {
  readonly root: string;
  readonly all: OldFile[];
  /** The folders of the class libraries, from the root. */
  readonly libraries: string[];
  /** Links that lead out of the site, and what could not be listed. */
  readonly skipped: string[] = [];
  /** For the files that are not Unicode. */
  encoding: string | undefined;
  /** Those of them that were read without one being named. */
  readonly guessed = new Set<string>();
  readonly #byPath: Map<string, OldFile>;

  constructor(root: string, encoding?: string) {
    this.encoding = encoding;
    this.root = fs.realpathSync(root);
    const libraries = librariesOf(this.root);
    this.libraries = libraries.map((folder) => path.relative(this.root, folder).replaceAll(path.sep, '/'));
    const fromLibraries = libraries.flatMap((folder) =>
      this.#walk(folder, folder, `App_Code/${path.basename(folder)}/`).filter(
        (each) => CODE.test(each.path) || /\.xsd$/i.test(each.path),
      ),
    );
    this.all = [...this.#walk(this.root, this.root, ''), ...fromLibraries];
    this.#byPath = new Map(this.all.toReversed().map((each) => [foldName(each.path), each]));
  }

  /** By its path from the root, in any letter case. */
  find(sitePath: string): OldFile | undefined {
    return this.#byPath.get(foldName(sitePath.replace(/^\//, '')));
  }

  read({ oldPath, file }: OldFile): Source {
    const { text, isGuess } = decode(fs.readFileSync(file), this.encoding);
    if (isGuess && !/\.config$/i.test(oldPath)) this.guessed.add(oldPath);
    // DOS editors ended a file with Ctrl-Z.
    return new Source(oldPath, text.endsWith('\u001a') ? text.slice(0, -1) : text, file);
  }

  #walk(top: string, folder: string, prefix: string, above: readonly string[] = []): OldFile[] {
    const oldPathOf = (file: string) => path.relative(this.root, file).replaceAll(path.sep, '/');
    const names = fs.readdirSync(folder).sort();
    const isProject = folder === top || names.some((name) => /\.(?:cs|vb)proj$|^web\.config$/i.test(name));
    return names.flatMap((name): OldFile[] => {
      const file = path.join(folder, name);
      if (OF_TOOLS.test(name) || LEFT_BEHIND.test(name)) return [];
      try {
        const real = fs.realpathSync(file);
        const stats = fs.statSync(real);
        const isInside = !path.relative(fs.realpathSync(top), real).startsWith('..') && !above.includes(real);
        if (isInside && stats.isFile()) {
          fs.accessSync(real, fs.constants.R_OK);
          return [{ path: prefix + name, oldPath: oldPathOf(file), file }];
        }
        // A folder named Packages may well hold pages.
        const isBuilt =
          isProject && OF_BUILDS.test(name) && (!/packages/i.test(name) || names.some((each) => /\.sln$/i.test(each)));
        if (isInside && stats.isDirectory())
          return isBuilt ? [] : this.#walk(top, file, `${prefix}${name}/`, [...above, real]);
      } catch {
        // It is listed below, with the links.
      }
      this.skipped.push(oldPathOf(file));
      return [];
    });
  }
}
