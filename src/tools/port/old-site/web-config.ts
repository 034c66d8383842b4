import { CompileError } from '../../../errors/diagnostics.ts';
import { isKnownEncoding } from '../../../files/decode.ts';
import { readXml, type XmlNode } from '../../../files/xml.ts';
import type { Origin } from '../model/symbols.ts';
import type { OldFiles } from './files.ts';

export type Attributes = Readonly<Record<string, string | undefined>>;

/** What a site's Web.config files say about its code. One that does not parse says nothing, and `check` reports it. */
export class WebConfig {
  readonly #roots: XmlNode[];

  constructor(files: OldFiles) {
    const configs = files.all
      .filter(({ path }) => /(?:^|\/)web\.config$/i.test(path))
      .sort((a, b) => a.path.length - b.path.length);
    this.#roots = configs.flatMap((file) => {
      try {
        const root = readXml(files.read(file));
        return [root, ...root.children.filter(({ name }) => name === 'location')];
      } catch (error) {
        if (error instanceof CompileError) return [];
        throw error;
      }
    });
  }

  /** The elements at a path such as `system.web/pages`, the root file's first. */
  elements(path: string): XmlNode[] {
    return path
      .split('/')
      .reduce(
        (found, name) => found.flatMap(({ children }) => children.filter((each) => each.name === name)),
        this.#roots,
      );
  }

  setting(path: string, attribute: string): string | undefined {
    return this.elements(path)
      .map(({ attributes }) => attributes[attribute])
      .find(Boolean);
  }

  /** A site that sends its pages in a code page was most likely saved in it. */
  get encoding(): string | undefined {
    const named = ['fileEncoding', 'responseEncoding', 'requestEncoding'].map((each) =>
      this.setting('system.web/globalization', each),
    );
    return named.find((name) => name && !/^utf/i.test(name) && isKnownEncoding(name));
  }

  /** The HTTP modules, each once. */
  get modules(): { readonly type: string; readonly at: Origin }[] {
    const listed = [...this.elements('system.web/httpModules/add'), ...this.elements('system.webServer/modules/add')];
    const found = listed.map(({ attributes: { type = '' }, at: { source, offset } }) => {
      const name = type.split(',')[0]?.trim() ?? '';
      return [
        name,
        { type: name, at: { path: source.path, line: source.locate(offset).line, text: `<add type="${type}" />` } },
      ] as const;
    });
    return [...new Map(found).values()].filter(({ type }) => type !== '' && !type.startsWith('System.'));
  }
}
