// Hands each file of C# or VB to its front end, and knows the module that it becomes.
import { CSharp } from '../csharp/front-end.ts';
import { type CSharpParser, firstBreakIn } from '../csharp/parse.ts';
import type { Program } from '../model/program.ts';
import { type Module, newModule, newType, type Origin, type SiteType } from '../model/symbols.ts';
import { VisualBasic } from '../vb/front-end.ts';

export class CodeFiles {
  readonly csharp: CSharp;
  readonly vb: VisualBasic;
  readonly #program: Program;
  readonly #modules = new Map<string, Module>();

  constructor(program: Program, parser: CSharpParser) {
    this.#program = program;
    this.csharp = new CSharp(program, parser);
    this.vb = new VisualBasic(program);
  }

  /** The module at a path of the new site, in any letter case. */
  find(path: string): Module | undefined {
    return this.#modules.get(path.replace(/^\//, '').toLowerCase());
  }

  moduleAt(path: string, source: string): Module {
    let module = this.find(path);
    if (module) return module;
    module = newModule(path, source);
    this.#modules.set(path.toLowerCase(), module);
    this.#program.modules.push(module);
    return module;
  }

  add(module: Module, path: string, text: string, language: 'c#' | 'vb', isApart: boolean): void {
    if (language === 'vb') return this.vb.add(path, text, module, isApart);
    const root = this.csharp.parser.parse(path, text);
    const broken = firstBreakIn(root);
    if (!broken) return this.csharp.add(root, module, isApart);
    // Its classes are still known by name, so that the pages on them stay shut.
    const at: Origin = { path, line: broken.line, text: `${path}:${broken.line} does not parse` };
    const names = new Set(
      Array.from(
        text.matchAll(/^[\w \t]*\b(?:class|struct|interface|enum)\s+([\p{L}_][\p{L}\w]*)/gmu),
        ([, name = '']) => name,
      ),
    );
    const namespace = /^\s*namespace\s+([\w.]+)/m.exec(text)?.[1] ?? '';
    for (const name of names.size > 0 ? names : ['Unparsed'])
      this.addLost(name, namespace, module, 'The file does not parse', at);
    module.endings.push(
      () =>
        `\n${text
          .split(/\r\n|[\r\n\u2028\u2029]/)
          .map((line) => `// ${line}`.trimEnd().replaceAll('@ts-', 'ts-'))
          .join('\n')}\n`,
    );
  }

  /** A class whose code cannot be had. */
  addLost(name: string, namespace: string, module: Module, cause: string, at: Origin): SiteType {
    const type = newType({
      name: name.replace(/[^\p{L}\w]|^(?=\d)|^$/gu, '_'),
      namespace,
      module,
      at,
      gaps: [{ cause, at }],
    });
    this.#program.add(type);
    return type;
  }
}
