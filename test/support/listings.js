// The fenced blocks of the manual. A fence that names a file holds that whole file, or with `diff` a change to it.
import fs from 'node:fs';
import path from 'node:path';
import { writeFiles } from './site.js';

export const REPOSITORY = new URL('../../', import.meta.url).pathname;

export const read = (file) => fs.readFileSync(REPOSITORY + file, 'utf8');

export const listingsIn = (markdown) =>
  Array.from(markdown.matchAll(/^```(\w+)(?: (\S+))?\n([\s\S]*?)^```/gm), ([, language, file, text]) => ({
    language,
    file,
    text,
  }));

export const filesIn = (listings) =>
  Object.fromEntries(listings.flatMap(({ file, text }) => (file ? [[file, text]] : [])));

/** The listings of each `##` section, by its heading. */
export const sectionsOf = (doc) =>
  new Map(
    read(doc)
      .split(/^## /m)
      .slice(1)
      .map((section) => [section.split('\n', 1)[0], listingsIn(section)]),
  );

/** Does to the folder what a reader would do with the listing. */
export function applyListing(folder, { language, file, text }) {
  if (language !== 'diff') return writeFiles(folder, { [file]: text });
  const without = (sign) => text.replace(new RegExp(`^\\${sign}.*\n`, 'gm'), '').replace(/^./gm, '');
  const around = `\n${fs.readFileSync(path.join(folder, file), 'utf8')}`.split(`\n${without('+')}`);
  if (around.length !== 2) throw new Error(`This fits ${around.length - 1} places in ${file}:\n${text}`);
  writeFiles(folder, { [file]: around.join(`\n${without('-')}`).slice(1) });
}
