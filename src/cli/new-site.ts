import fs from 'node:fs';
import path from 'node:path';
import { UsageError } from './usage-error.ts';

export function newSite(folder: string): void {
  const isInUse =
    fs.existsSync(folder) &&
    (!fs.statSync(folder).isDirectory() || fs.readdirSync(folder).some((name) => name !== '.git'));
  if (isInUse) throw new UsageError(`${path.resolve(folder)} is not an empty folder, so nothing was written.`);
  try {
    fs.cpSync(new URL('../../starter', import.meta.url), folder, { recursive: true });
    // npm leaves a file of this name out of a package.
    fs.writeFileSync(path.join(folder, '.gitignore'), 'node_modules/\nApp_Data/\n.postback/\n');
  } catch (error) {
    throw new UsageError(`Cannot write ${path.resolve(folder)}: ${(error as Error).message}`);
  }
  console.log(`Wrote a site in ${folder}. Run it with:\n\n  npx postback dev ${folder}`);
}
