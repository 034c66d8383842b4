import type { XmlNode } from '../../files/xml.ts';
import type { Reading, SectionReader, Settings } from './web-config.ts';
import { childrenNamed } from './web-config-sections.ts';

// An access rule is never ignored: one that cannot be honoured denies.

const DENY_ALL = { deny: { users: '*' } };

function cannotHonour({ name, at }: XmlNode, { diagnostics }: Reading) {
  diagnostics.warn(
    at,
    'unsupported-feature',
    `Postback cannot honour this <${name}>, so it denies everyone. Rewrite it as allow and deny rules.`,
  );
  return DENY_ALL;
}

function readRule(node: XmlNode, reading: Reading): Settings {
  const { users, roles, verbs, ...others } = node.attributes;
  const isKnown =
    /^(?:allow|deny)$/.test(node.name) && Object.keys(others).length === 0 && Boolean(users?.trim() || roles?.trim());
  return isKnown ? { [node.name]: { users, roles, verbs } } : cannotHonour(node, reading);
}

/** Handlers that exist only to keep files from being served. */
const blockingHandlers: SectionReader = (node, reading) => {
  const blocking = childrenNamed(node, 'add').filter(({ attributes }) =>
    /Http(?:Forbidden|NotFound)Handler/.test(attributes.type ?? ''),
  );
  if (blocking.length < node.children.length) {
    reading.diagnostics.warn(
      node.at,
      'ignored-config',
      `<${node.name}> does not apply to Postback and is ignored, except where it blocks files.`,
    );
  }
  const paths = blocking.flatMap(({ attributes }) => (attributes.path ?? '*').split(',').map((path) => path.trim()));
  const deniesReading = node.attributes.accessPolicy !== undefined && !/read/i.test(node.attributes.accessPolicy);
  return { hiddenPaths: deniesReading ? ['*'] : paths };
};

/** IIS decides before ASP.NET does, so what it refuses is hidden whatever the allow rules say. */
function closed(node: XmlNode, reading: Reading): Settings {
  return { authorization: [cannotHonour(node, reading)], hiddenPaths: ['*'] };
}

const isFalse = (text: string | undefined) => text?.toLowerCase() === 'false';

export const accessSections: Record<string, SectionReader> = {
  'system.web/authorization': (node, reading) => ({
    authorization: node.children.map((rule) => readRule(rule, reading)),
  }),
  'system.web/httpHandlers': blockingHandlers,
  'system.webServer/handlers': blockingHandlers,
  'system.webServer/security/authorization'(node, reading) {
    const allowsAll =
      node.children.at(-1)?.attributes.users === '*' &&
      !node.children.some(({ attributes }) => /deny/i.test(attributes.accessType ?? ''));
    return node.children.length === 0 || (allowsAll && node.children.at(-1)?.name === 'add')
      ? {}
      : closed(node, reading);
  },
  'system.webServer/security/ipSecurity': closed,
  'system.webServer/security/authentication': (node, reading) =>
    isFalse(childrenNamed(node, 'anonymousAuthentication')[0]?.attributes.enabled) ? closed(node, reading) : {},
  'system.webServer/security/requestFiltering'(node, reading) {
    const added = (name: string) =>
      childrenNamed(childrenNamed(node, name)[0], 'add').map(({ attributes }) => attributes);
    const strict = node.children.find(({ attributes }) => isFalse(attributes.allowUnlisted));
    if (strict) return closed(strict, reading);
    return {
      hiddenPaths: [
        ...added('hiddenSegments').flatMap(({ segment }) => segment ?? []),
        ...added('fileExtensions').flatMap(({ fileExtension, allowed }) =>
          isFalse(allowed) ? `*${fileExtension}` : [],
        ),
        ...added('denyUrlSequences').flatMap(({ sequence }) => (sequence ? `*${sequence}*` : [])),
      ],
    };
  },
};
