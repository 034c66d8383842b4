import path from 'node:path';
import type { Diagnostics } from '../../errors/diagnostics.ts';
import type { Position, Source } from '../../errors/source.ts';
import { FileTree } from '../../files/file-tree.ts';
import { readSource } from '../../files/read-source.ts';
import type { Located } from '../../files/validate.ts';
import { readXml, type XmlNode } from '../../files/xml.ts';
import { accessSections } from './web-config-access.ts';
import { folderSections, siteSections } from './web-config-sections.ts';

export type Settings = Record<string, unknown>;

/** Turns one XML section into the settings of web.config.json. */
export type SectionReader = (node: XmlNode, reading: Reading) => Settings;

export interface Reading {
  readonly diagnostics: Diagnostics;
  /** The root element of a file that a section points to, if that file exists. */
  readBeside(name: string): XmlNode | undefined;
}

const GROUPS = new Set(['system.web', 'system.webServer', 'system.webServer/security']);

interface Options {
  readonly root: string;
  readonly isSiteRoot: boolean;
  readonly diagnostics: Diagnostics;
}

/** Reads a Web.config as the web.config.json that says the same. */
export function readWebConfig(source: Source, { root, isSiteRoot, diagnostics }: Options): Located {
  const positions = new Map<string, Position>();
  const reading: Reading = {
    diagnostics,
    readBeside(name) {
      const entry = new FileTree(path.dirname(source.file)).findFile(name);
      return entry && readXml(readSource(entry.file, { root }, diagnostics));
    },
  };

  function readSections(parent: XmlNode, group: string, into: Settings, prefix: string): void {
    const readers = { ...folderSections, ...accessSections, ...(isSiteRoot && prefix === '' ? siteSections : {}) };
    for (const node of parent.children) {
      const name = group + node.name;
      const read = Object.hasOwn(readers, name) ? readers[name] : undefined;
      if (name === 'location') readLocation(node, into);
      else if (GROUPS.has(name)) readSections(node, `${name}/`, into, prefix);
      else if (!read)
        diagnostics.warn(node.at, 'ignored-config', `<${name}> does not apply to Postback and is ignored.`);
      else {
        for (const [key, value] of Object.entries(read(external(node), reading))) {
          into[key] = combine(into[key], value);
          positions.set(prefix + key, node.at);
        }
      }
    }
  }

  function readLocation(node: XmlNode, top: Settings): void {
    const place = node.attributes.path?.trim() ?? '';
    const isLocked = node.attributes.allowOverride?.toLowerCase() === 'false';
    if (/^\.?$/.test(place) && !isLocked) return readSections(node, '', top, '');
    top.location ??= {};
    const locations = top.location as Record<string, Settings>;
    const settings = { ...locations[place], ...(isLocked && { allowOverride: false }) };
    locations[place] = settings;
    readSections(node, '', settings, `location/${place}/`);
  }

  function external(node: XmlNode): XmlNode {
    const { configSource } = node.attributes;
    const found = configSource === undefined ? node : reading.readBeside(configSource);
    if (!found) diagnostics.error(node.at, 'file-not-found', `The configSource ${configSource} is missing.`);
    return found ?? node;
  }

  const configuration = readXml(source);
  const value: Settings = {};
  if (configuration.name === 'configuration') readSections(configuration, '', value, '');
  else diagnostics.error(configuration.at, 'invalid-config', 'A Web.config starts with <configuration>.');
  const locate = (keys: readonly PropertyKey[]): Position =>
    positions.get(keys.join('/')) ?? (keys.length > 0 ? locate(keys.slice(0, -1)) : configuration.at);
  return { value, locate };
}

function combine(earlier: unknown, later: unknown): unknown {
  if (Array.isArray(earlier) && Array.isArray(later)) return [...earlier, ...later];
  return earlier && typeof later === 'object' ? { ...earlier, ...later } : later;
}
