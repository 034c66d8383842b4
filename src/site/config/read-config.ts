import type { z } from 'zod';
import { Diagnostics } from '../../errors/diagnostics.ts';
import { Source } from '../../errors/source.ts';
import { readJson } from '../../files/json.ts';
import { displayPath, readSource } from '../../files/read-source.ts';
import { type Located, validate } from '../../files/validate.ts';
import type { SiteConfig } from './schema.ts';
import { readWebConfig } from './web-config.ts';

/** One web.config.json or Web.config. */
export interface ConfigFile {
  readonly file: string;
  readonly config: SiteConfig;
  readonly locate: Located['locate'];
  readonly diagnostics: Diagnostics;
}

export function readConfig(file: string, schema: z.ZodType<SiteConfig>, root: string, isSiteRoot: boolean): ConfigFile {
  const diagnostics = new Diagnostics();
  const start = new Source(displayPath(root, file), '', file).at(0);
  const located = diagnostics.attempt(start, () => {
    const source = readSource(file, { root }, diagnostics);
    if (/\.config$/i.test(file)) return readWebConfig(source, { root, isSiteRoot, diagnostics });
    const json = readJson(source, diagnostics);
    return json && { ...json, value: withEnvironment(json.value, [], json, diagnostics) };
  });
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
