import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { openSite } from 'postback/testing';

/** Writes files into a folder. An object is written as JSON. */
export function writeFiles(root, files) {
  for (const [name, content] of Object.entries(files)) {
    const file = path.join(root, name);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(
      file,
      typeof content === 'string' || Buffer.isBuffer(content) ? content : JSON.stringify(content, null, 2),
    );
  }
}

/** A temporary folder with these files, removed when the test ends. */
export function writeSite(t, files) {
  const root = fs.mkdtempSync(path.join(os.tmpdir(), 'postback-'));
  t.teardown(() => fs.rmSync(root, { recursive: true, force: true }));
  writeFiles(root, files);
  return root;
}

/** A site with these files, served in memory until the test ends. */
export async function siteWith(t, files, options) {
  const root = writeSite(t, files);
  const site = await openSite(root, options);
  t.teardown(() => site.close());
  return Object.assign(site, { root });
}

/** A whole page, with a server head and form, around `body`. */
export function page(body, { script = '', directive = '', head = '' } = {}) {
  return `<%@ Page ${directive} %>${script && `<script runat="server">${script}</script>`}
<!DOCTYPE html><html lang="en"><head runat="server"><title>Test</title>${head}</head><body><form id="form1" runat="server">${body}</form></body></html>`;
}

/** Opens a site's only page. The visitor has the `site` too, for its log. */
export async function openPage(t, body, { files, query = '', ...options } = {}) {
  const site = await siteWith(t, { 'pages/Default.page': page(body, options), ...files });
  return Object.assign(await site.open(`/Default.page${query}`), { site });
}
