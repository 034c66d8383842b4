import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { textOfFile } from '../../../files/decode.ts';
import { API_TYPES } from './compiler-host.ts';
import type { Project } from './index.ts';

/**
 * Remembers the last project that the quick pass proved clean. That pass reads no file of the site but the project's
 * own, so the proof holds for as long as those and the package stay the same, whatever else is edited.
 */
export class CleanRecord {
  readonly #file: string;
  readonly #digest: string;

  constructor({ root, options, generated, files }: Project) {
    const texts = [...files, path.join(root, 'tsconfig.json')].map((file) => [
      file,
      generated.get(file) ?? textOfFile(file),
    ]);
    // A new build or install changes the second even where it keeps the first.
    const build = [
      fs.readFileSync(path.join(API_TYPES, '../../package.json'), 'utf8'),
      fs.statSync(path.join(API_TYPES, '../index.js')).ctimeMs,
    ];
    this.#file = path.join(root, '.postback/clean');
    this.#digest = createHash('sha256')
      .update(JSON.stringify([build, options, [...generated], texts]))
      .digest('hex');
  }

  get holds(): boolean {
    return textOfFile(this.#file) === this.#digest;
  }

  keep(): void {
    try {
      fs.mkdirSync(path.dirname(this.#file), { recursive: true });
      fs.writeFileSync(this.#file, this.#digest);
    } catch {
      // A read-only site is only slower.
    }
  }
}
