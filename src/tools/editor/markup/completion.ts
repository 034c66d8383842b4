import type { CompletionItem } from 'vscode-languageserver';
import { isBuiltInMember, membersOf, parserFor } from '../../../compiler/members.ts';
import { capitalized } from '../../../compiler/slips.ts';
import { attributeNamed } from '../../../markup/syntax.ts';
import { ContentPlaceHolder } from '../../../runtime/page/index.ts';
import { type ComponentClass, parseBoolean } from '../../../runtime/properties/index.ts';
import { ITEM_KINDS } from '../item-kinds.ts';
import { rangeOf } from '../ranges.ts';
import type { OpenFile } from '../site/open-site.ts';
import { attributesOf, eventAt, propertyAt } from './attributes.ts';
import { Meanings } from './meanings.ts';
import { filesNamedBy, pathsTo } from './paths.ts';
import { referentsOf } from './referents.ts';
import type { TagSpot } from './spot.ts';
import { tagNamesAt } from './tag-names.ts';

interface Offer {
  readonly label: string;
  readonly kind: keyof typeof ITEM_KINDS;
  readonly detail?: string | undefined;
  /** What is written after the label, with `$0` for the cursor. */
  readonly tail?: string;
}

const BOOLEANS = ['true', 'false'];

/** The values of attributes that the compiler reads itself. */
const FIXED_VALUES = new Map([
  ['runat', ['server']],
  ['autoeventwireup', BOOLEANS],
  ['shared', BOOLEANS],
]);

export function completeMarkup(open: OpenFile, spot: TagSpot, hasSnippets: boolean): CompletionItem[] {
  const range = rangeOf(open.source, spot.start, spot.end);
  const offers = new Map(offersAt(open, spot).map((offer) => [offer.label, offer]));
  return Array.from(offers.values(), ({ label, kind, detail, tail = '' }) => {
    const isSnippet = hasSnippets && tail.includes('$0');
    // Without a snippet the cursor would end up behind the quotes.
    const newText = isSnippet ? label.replaceAll('$', '\\$') + tail : tail.includes('$0') ? label : label + tail;
    return {
      label,
      kind: ITEM_KINDS[kind],
      textEdit: { range, newText },
      ...(detail && { detail }),
      ...(isSnippet && { insertTextFormat: 2 }),
    };
  });
}

function offersAt(open: OpenFile, spot: TagSpot): Offer[] {
  const { part, tag, end } = spot;
  const following = open.source.text.slice(end, end + 100);
  if (part === 'end') return [{ label: tag.name, kind: 'class', tail: /^\s*>/.test(following) ? '' : '>' }];
  const meanings = new Meanings(open);
  if (part === 'name') {
    return tagNamesAt(meanings, tag).map(({ name, role }) => ({
      label: name,
      kind: role === 'property' ? 'property' : role === 'directive' ? 'keyword' : 'class',
      tail: role === 'control' && !tag.isServer ? ' runat="server"' : '',
    }));
  }
  const type = meanings.classOf(tag);
  if (part === 'value') return valuesAt(open, meanings, spot, type);
  const others = tag.attributes.filter(({ at }) => at.offset !== spot.start).map(({ name }) => name.toLowerCase());
  return attributesOf(meanings, tag, type)
    .filter((name) => !others.includes(name.toLowerCase()))
    .map((label) => ({
      label,
      kind: type && eventAt(type, label) ? 'event' : 'property',
      detail: type && propertyAt(type, label)?.type,
      tail: /^\s*=/.test(following) ? '' : label === 'runat' ? '="server"' : '="$0"',
    }));
}

function valuesAt(open: OpenFile, meanings: Meanings, spot: TagSpot, type: ComponentClass | undefined): Offer[] {
  const event = type && eventAt(type, spot.attribute);
  if (event) return handlersFor(open, spot, event);
  const referents = referentsOf(open, meanings, spot, type);
  if (referents) return referents.map(({ name, detail }) => ({ label: name, kind: 'reference', detail }));
  const files = filesNamedBy(spot, type);
  const typed = open.source.text.slice(spot.start, spot.offset);
  if (files) return pathsTo(open, spot, files, typed).map((label) => ({ label, kind: 'file' }));
  return choicesOf(spot, type).map((label) => ({ label, kind: 'value' }));
}

function choicesOf({ tag, attribute }: TagSpot, type: ComponentClass | undefined): readonly string[] {
  const key = attribute.toLowerCase();
  // Content takes two of its placeholder's properties.
  const holder = tag.name.toLowerCase() === 'asp:content' ? ContentPlaceHolder : type;
  const property = holder && propertyAt(holder, key);
  if (property?.type === 'boolean') return BOOLEANS;
  // A type such as `number | Infinite` has one choice that can be written as it is.
  if (property)
    return property.type.includes(' | ')
      ? property.type
          .replace(/^list of /, '')
          .split(' | ')
          .filter((each) => each !== 'number')
      : [];
  const member = type && membersOf(type).get(key);
  return type && member && parserFor(type, member.name) === parseBoolean ? BOOLEANS : (FIXED_VALUES.get(key) ?? []);
}

/** The site's own methods of the file's class, and the name that a new handler would have. */
function handlersFor({ compiled, source }: OpenFile, { tag }: TagSpot, event: string): Offer[] {
  const type = compiled.tryCompile(source.file)?.type;
  const methods = type
    ? [...membersOf(type).values()].filter(({ name, kind }) => kind === 'method' && !isBuiltInMember(type, name))
    : [];
  const id = attributeNamed(tag, 'id')?.value;
  const fresh: Offer[] = id ? [{ label: `${id}_${capitalized(event)}`, kind: 'event', detail: 'A new handler' }] : [];
  return [...fresh, ...methods.map(({ name }): Offer => ({ label: name, kind: 'method' }))];
}
