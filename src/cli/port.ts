import fs from 'node:fs';
import path from 'node:path';
import { isKnownEncoding } from '../files/decode.ts';
import { type Port, portSite } from '../tools/port/port-site.ts';
import { causesOf, isWhole, listed, toJson } from '../tools/port/summary.ts';
import { counted } from './check.ts';
import { showProgress } from './progress.ts';
import { UsageError } from './usage-error.ts';

const OF_A_SITE = /\.(?:aspx|ascx|master|ashx|asmx|asax)$|^web\.config$|^app_code$/i;

export async function port(
  old: string,
  fresh: string,
  { json, encoding }: { json?: boolean; encoding?: string },
): Promise<void> {
  if (encoding !== undefined && !isKnownEncoding(encoding))
    throw new UsageError(`"${encoding}" is not an encoding, as windows-1251 and gb2312 are.`);
  assertIsOldSite(old);
  assertIsFree(fresh, old);
  fs.mkdirSync(fresh, { recursive: true });
  const result = await portSite(old, fresh, { encoding, progress: showProgress });
  console.log(json ? JSON.stringify(toJson(result), null, 2) : summaryOf(result, fresh));
}

const isFolder = (file: string) => fs.statSync(file, { throwIfNoEntry: false })?.isDirectory() ?? false;
const looksLikeSite = (folder: string) => fs.readdirSync(folder).some((name) => OF_A_SITE.test(name));

function assertIsOldSite(old: string): void {
  if (!isFolder(old)) throw new UsageError(`${path.resolve(old)} is not a folder.`);
  if (looksLikeSite(old)) return;
  const inner = fs
    .readdirSync(old)
    .map((name) => path.join(old, name))
    .filter((each) => isFolder(each) && looksLikeSite(each));
  const hint = inner.length > 0 ? ` Name the site's own folder, such as ${inner.join(' or ')}.` : '';
  throw new UsageError(`${path.resolve(old)} has no Web.config and no pages.${hint}`);
}

/** Where a path would be, with the links in the part of it that exists followed. */
const realPathOf = (file: string): string =>
  fs.existsSync(file) ? fs.realpathSync(file) : path.join(realPathOf(path.dirname(file)), path.basename(file));

function assertIsFree(fresh: string, old: string): void {
  if (fs.existsSync(fresh) && (!isFolder(fresh) || fs.readdirSync(fresh).length > 0))
    throw new UsageError(`${path.resolve(fresh)} is not empty. Name a new folder, so that nothing is overwritten.`);
  if (
    !/^\.\.(?:$|[\\/])/.test(path.relative(fs.realpathSync(old), realPathOf(path.resolve(fresh)))) &&
    path.parse(path.resolve(fresh)).root === path.parse(path.resolve(old)).root
  )
    throw new UsageError(
      `${path.resolve(fresh)} is inside the old site, which is never changed. Name a folder beside it.`,
    );
}

function summaryOf(result: Port, fresh: string): string {
  const [gaps, risks] = [causesOf(result, 'gap'), causesOf(result, 'risk')];
  const whole = result.files.filter(isWhole).length;
  const count = gaps.reduce((sum, { places }) => sum + places.length, 0);
  const left = count > 0 ? `, and ${result.files.length - whole} with ${counted(count, 'gap')}` : '';
  return [
    result.libraries.length > 0 && `Class libraries, now in App_Code: ${result.libraries.join(', ')}`,
    gaps.length > 0 && ['Not ported, by cause:', ...gaps.map(listed)].join('\n'),
    risks.length > 0 && ['Ported, but worth a look:', ...risks.map(listed)].join('\n'),
    result.guessed.length > 0 &&
      [
        'Not UTF-8, so read as Windows-1252. If that is wrong, port again with --encoding NAME:',
        ...result.guessed.map((each) => `  ${each}`),
      ].join('\n'),
    result.skipped.length > 0 &&
      [
        'Not copied, since they cannot be read, lead out of the site, or have the name of a ported file:',
        ...result.skipped.map((each) => `  ${each}`),
      ].join('\n'),
    `${counted(result.files.length, 'file')} with code: ${whole} whole${left}. ${counted(result.copied, 'other file')} copied.\nNext: postback check ${fresh}`,
  ]
    .filter(Boolean)
    .join('\n\n');
}
