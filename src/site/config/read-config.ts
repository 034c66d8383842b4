import { Diagnostics } from '../../errors/diagnostics.ts';
import { Source } from '../../errors/source.ts';
import type { Entry } from '../../files/file-tree.ts';
import { readJson } from '../../files/json.ts';
import { displayPath, readSource } from '../../files/read-source.ts';
import { type Located, validate } from '../../files/validate.ts';
import { folderConfigSchema, type SiteConfig, siteConfigSchema } from './schema.ts';
import { readWebConfig } from './web-config.ts';

/** One web.config.json or Web.config. */
export interface ConfigFile {
  readonly file: string;
  readonly config: SiteConfig;
  readonly locate: Located['locate'];
  readonly diagnostics: Diagnostics;
  /** The access rules of a Web.config that this file has replaced. Its problems are among this file's. */
  readonly superseded?: ConfigFile;
}

/** A folder's configuration. Its web.config.json replaces its Web.config, but never drops that one's access rules. */
export function readConfigIn(
  find: (name: string) => Entry | undefined,
  root: string,
  isSiteRoot: boolean,
): ConfigFile | undefined {
  const [json, xml] = [find('web.config.json'), find('web.config')];
  if (!json) return xml && readConfig(xml.file, root, { isSiteRoot });
  const own = readConfig(json.file, root, { isSiteRoot });
  if (!xml) return own;
  const { diagnostics } = own;
  const superseded = readConfig(xml.file, root, { isSiteRoot, onlyAccess: true, diagnostics });
  const message = 'There is a web.config.json here, so only the access rules and authentication of this file apply.';
  diagnostics.warn(superseded.locate([], 'key'), 'ignored-config', message);
  return { ...own, superseded };
}

export function readConfig(
  file: string,
  root: string,
  { isSiteRoot = true, onlyAccess = false, diagnostics = new Diagnostics() } = {},
): ConfigFile {
  const start = new Source(displayPath(root, file), '', file).at(0);
  const located = diagnostics.attempt(start, () => {
    const source = readSource(file, { root }, diagnostics);
    if (/\.config$/i.test(file)) return readWebConfig(source, { root, isSiteRoot, onlyAccess, diagnostics });
    const json = readJson(source, diagnostics);
    return json && { ...json, value: withEnvironment(json.value, [], json, diagnostics) };
  });
  const schema = isSiteRoot ? siteConfigSchema : folderConfigSchema;
  const config = located && validate(schema, located, diagnostics);
  return { file, config: config ?? {}, locate: located?.locate ?? (() => start), diagnostics };
}

/** Replaces `${NAME}` in every string. */
function withEnvironment(value: unknown, path: PropertyKey[], json: Located, diagnostics: Diagnostics): unknown {
  const inner = (item: unknown, key: PropertyKey) => withEnvironment(item, [...path, key], json, diagnostics);
  if (Array.isArray(value)) return value.map(inner);
  if (typeof value === 'object' && value !== null) {
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, inner(item, key)]));
  }
  if (typeof value !== 'string') return value;
  return value.replace(/\$\{(\w+)\}/g, (_, name: string) => {
    const found = process.env[name];
    if (found === undefined)
      diagnostics.error(json.locate(path, 'value'), 'invalid-config', `The environment has no variable ${name}.`);
    return found ?? '';
  });
}
