import { isKnownEncoding } from '../../files/decode.ts';
import type { XmlNode } from '../../files/xml.ts';
import { isCulture, VERSION } from './schema.ts';
import { accept } from './unread.ts';
import type { SectionReader, Settings } from './web-config.ts';

type Convert = (text: string) => unknown;

// A value that does not convert is passed on as it is, for the schema to report.
export const flag: Convert = (text) => ({ true: true, false: false })[text.trim().toLowerCase()] ?? text;
export const number: Convert = (text) => (text.trim() === '' || Number.isNaN(Number(text)) ? text : Number(text));
const choice =
  (...choices: string[]): Convert =>
  (text) =>
    choices.find((each) => each.toLowerCase() === text.toLowerCase()) ?? flag(text);

export function pick({ attributes }: XmlNode, wanted: Record<string, Convert>): Settings {
  const present = Object.entries(wanted).flatMap(([name, convert]) => {
    const text = attributes[name];
    const value = text === undefined ? undefined : convert(text);
    return value === undefined ? [] : [[name, value]];
  });
  return Object.fromEntries(present);
}

export const childrenNamed = (node: XmlNode | undefined, name: string): XmlNode[] =>
  node?.children.filter((child) => child.name === name) ?? [];

/** The key that `<clear />` becomes: it drops everything inherited. */
export const CLEAR = '';

function addRemoveClear(nodes: readonly XmlNode[], key: string, read: (node: XmlNode) => unknown): Settings {
  let settings: Settings = {};
  for (const node of nodes) {
    const { name, attributes } = node;
    if (name === 'clear') settings = { [CLEAR]: null };
    else if (attributes[key]) settings[attributes[key]] = name === 'add' ? read(node) : null;
  }
  return settings;
}

export const folderSections: Record<string, SectionReader> = {
  appSettings(node, { readBeside }) {
    const extra = node.attributes.file ? readBeside(node.attributes.file) : undefined;
    return {
      appSettings: addRemoveClear(
        [...node.children, ...(extra?.children ?? [])],
        'key',
        ({ attributes }) => attributes.value ?? '',
      ),
    };
  },
  connectionStrings: (node) => ({
    connectionStrings: addRemoveClear(
      node.children,
      'name',
      ({ attributes: { connectionString = '', providerName } }) =>
        providerName ? { connectionString, providerName } : connectionString,
    ),
  }),
  'system.web/pages': (node, { diagnostics }) => ({
    pages: {
      ...pick(node, {
        theme: String,
        styleSheetTheme: String,
        masterPageFile: String,
        pageBaseType: String,
        userControlBaseType: String,
        clientIDMode: (text) => choice('AutoID', 'Predictable', 'Static')(text.replace(/^inherit$/i, 'Predictable')),
        controlRenderingCompatibilityVersion: (text) =>
          VERSION.test(text.trim())
            ? text.trim()
            : diagnostics.warn(node.at, 'ignored-config', `"${text}" is not a version such as 3.5, and is ignored.`),
        autoEventWireup: flag,
        enableViewState: flag,
        enableSessionState: choice('ReadOnly'),
        enableEventValidation: flag,
        validateRequest: flag,
        maintainScrollPositionOnPostBack: flag,
      }),
      controls: childrenNamed(childrenNamed(node, 'controls')[0], 'add').map((add) =>
        pick(add, { tagPrefix: String, tagName: String, src: String, namespace: String, assembly: String }),
      ),
    },
  }),
  'system.web/globalization'(node, { diagnostics }) {
    const known = (value: string, isKnown: (value: string) => boolean) =>
      isKnown(value)
        ? value
        : diagnostics.warn(
            node.at,
            'unsupported-feature',
            `Postback does not know "${value}", and goes on without it.`,
          );
    // What follows an underscore, as in es-ES_tradnl, only names a sort order.
    const culture: Convert = (text) => known(text.replace(/_\w+$/, ''), isCulture);
    const fileEncoding: Convert = (text) => known(text.replace(/^unicode.*/i, 'utf-16') || 'utf-8', isKnownEncoding);
    return { globalization: pick(node, { culture, uiCulture: culture, fileEncoding }) };
  },
  'system.webServer/defaultDocument': (node) => ({
    defaultDocument: childrenNamed(childrenNamed(node, 'files')[0], 'add').flatMap(
      ({ attributes }) => attributes.value ?? [],
    ),
  }),
  'system.web/customErrors': (node) => ({
    customErrors: {
      redirectMode: 'ResponseRedirect',
      ...pick(node, {
        mode: choice('On', 'Off', 'RemoteOnly'),
        defaultRedirect: String,
        redirectMode: choice('ResponseRedirect', 'ResponseRewrite'),
      }),
      errors: childrenNamed(node, 'error').map((error) => pick(error, { statusCode: number, redirect: String })),
    },
  }),
};

/** Sections that count only in the site's own Web.config. */
export const siteSections: Record<string, SectionReader> = {
  'system.web/anonymousIdentification': (node) => ({
    anonymousIdentification: pick(node, { enabled: flag, cookieTimeout: number }),
  }),
  'system.web/authentication'(node, { diagnostics }) {
    const { mode = 'Windows' } = node.attributes;
    const [forms] = childrenNamed(node, 'forms');
    if (mode.toLowerCase() === 'forms') {
      return {
        authentication: {
          loginUrl: 'login.aspx',
          ...(forms && pick(forms, { loginUrl: String, defaultUrl: String, timeout: number, slidingExpiration: flag })),
        },
      };
    }
    if (mode.toLowerCase() !== 'none') {
      diagnostics.warn(
        node.at,
        'unsupported-feature',
        `Postback has no ${mode} authentication. Visitors are anonymous until code signs them in.`,
      );
    }
    return {};
  },
  'system.web/sessionState'(node, { diagnostics }) {
    const mode = node.attributes.mode?.toLowerCase() ?? 'inproc';
    if (mode !== 'inproc' && mode !== 'off') {
      diagnostics.warn(
        node.at,
        'unsupported-feature',
        `Sessions are kept in App_Data, not by mode="${node.attributes.mode}".`,
      );
    }
    return {
      sessionState: pick(node, { timeout: number }),
      ...(mode === 'off' && { pages: { enableSessionState: false } }),
    };
  },
  'system.web/profile': (node) => ({
    profile: {
      ...pick(node, { enabled: flag, automaticSaveEnabled: flag }),
      ...profileProvider(node),
      properties: profileProperties(childrenNamed(node, 'properties')[0]),
    },
  }),
};

/** Earlier releases passed the provider over, so the site may have profiles in the default store. */
function profileProvider(node: XmlNode): Settings {
  const wanted = (node.attributes.defaultProvider ?? 'AspNetSqlProfileProvider').toLowerCase();
  const [providers] = childrenNamed(node, 'providers');
  // There are no inherited providers for these to drop.
  for (const each of providers?.children ?? []) if (each.name !== 'add') accept(each);
  const provider = childrenNamed(providers, 'add').findLast(
    ({ attributes }) => attributes.name?.toLowerCase() === wanted,
  );
  const connectionStringName = provider?.attributes.connectionStringName;
  return connectionStringName ? { connectionStringName, adoptDefaultStore: true } : {};
}

const PROFILE_TYPES = [
  [/^(?:string|char|guid)$/i, 'string'],
  [/^(?:u?int(?:16|32|64|eger)?|long|short|s?byte|decimal|double|single|float)$/i, 'number'],
  [/^bool(?:ean)?$/i, 'boolean'],
  [/^date(?:time)?$/i, 'date'],
] as const;

function profileType(dotNetType: string): string {
  const name = dotNetType.trim().replace(/^System\./i, '');
  return PROFILE_TYPES.find(([pattern]) => pattern.test(name))?.[1] ?? (name === dotNetType.trim() ? name : 'json');
}

/** A collection starts as a new, empty one: an object if it has keys, and otherwise an array. */
function emptyCollection(dotNetType: string): object | undefined {
  const name = /^\s*System\.Collections\.(?:\w+\.)*(\w+)/i.exec(dotNetType)?.[1];
  if (name) return /Dictionary|Hashtable|NameValue|SortedList/i.test(name) ? {} : [];
  return undefined;
}

function profileProperty(node: XmlNode): Settings {
  const defaultValue: Convert = (text) => (text === '[null]' ? null : text);
  const property = pick(node, { type: profileType, defaultValue, allowAnonymous: flag, readOnly: flag });
  const empty = emptyCollection(node.attributes.type ?? '');
  return empty && property.defaultValue !== null ? { ...property, defaultValue: empty } : property;
}

function profileProperties(parent: XmlNode | undefined): Settings {
  const entries = (parent?.children ?? []).flatMap((node) => {
    const { name = '' } = node.attributes;
    if (node.name === 'group') return [[name, { properties: profileProperties(node) }]];
    return node.name === 'add' ? [[name, profileProperty(node)]] : [];
  });
  return Object.fromEntries(entries);
}
