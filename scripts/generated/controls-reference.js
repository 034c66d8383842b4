import * as api from '../../dist/modules/api.js';
import { Component, schemaOf } from '../../dist/modules/runtime/properties/component.js';

const capitalized = (name) => name.charAt(0).toUpperCase() + name.slice(1);
const link = ({ name }) => `[${name}](#${name.toLowerCase()})`;

/** The exported classes, and those that their nested objects and collections are made of. */
function documentedClasses() {
  const classes = new Set(Object.values(api).filter((value) => value.prototype instanceof Component));
  for (const type of classes) {
    for (const { property } of schemaOf(type).slots) if (property.kind === 'object') classes.add(property.class);
  }
  return classes;
}

function typeOf(property) {
  if (property.kind === 'object') return link(property.class);
  if (property.kind === 'collection') return `list of ${property.itemClasses().map(link).join(', ')}`;
  return property.type.replaceAll(' | ', ', ');
}

function section(type, classes) {
  let base = Object.getPrototypeOf(type);
  while (base !== Component && !classes.has(base)) base = Object.getPrototypeOf(base);
  const [own, inherited] = [schemaOf(type), schemaOf(base)];
  const rows = own.slots
    .filter(({ index, property }) => inherited.slots[index]?.property !== property)
    .map(({ name, property }) => {
      const initial = String(property.initial ?? '');
      const themeable = type.themeable === false || property.themeable === false ? 'no' : '';
      return `| ${capitalized(name)} | ${typeOf(property)} | ${initial && `\`${initial}\``} | ${themeable} |`;
    });
  const list = (title, names) => names.length > 0 && `${title}: ${names.map(capitalized).join(', ')}.`;
  const isSettable = (name) =>
    Object.getOwnPropertyDescriptor(type.prototype, name).set && !own.slot(name) && name !== 'childControlsCreated';
  return [
    `## ${type.name}`,
    [base !== Component && `Has the members of ${link(base)}.`, type.themeable === false && 'It takes no skin.']
      .filter(Boolean)
      .join(' '),
    rows.length > 0 && ['| Property | Type | Default | In skins |', '|---|---|---|---|', ...rows].join('\n'),
    list('Also set in markup', Object.getOwnPropertyNames(type.prototype).filter(isSettable)),
    list(
      'Events',
      own.events.filter((name) => !inherited.events.includes(name)),
    ),
    list(
      'Unsupported',
      type.unsupported.filter((name) => !base.unsupported.includes(name)),
    ),
  ].filter(Boolean);
}

export function controlsReference() {
  const classes = documentedClasses();
  const sorted = [...classes].sort((a, b) => a.name.localeCompare(b.name, 'en'));
  return `# Controls

The properties and events of every control, style and item, by their names in markup. In code the first letter is lower case, and in markup an event is \`OnName\`. \`npm run generate\` writes this page from the declarations.

- \`html\` is text that is markup when a file writes it, and is encoded when code or data sets it, unless the value is \`Html\`.
- \`url\` may start with \`~/\`. In a skin it is relative to the theme.
- An unsupported property gives a warning, and the page runs without it.

${sorted.map(link).join(' · ')}

${sorted.flatMap((type) => section(type, classes)).join('\n\n')}
`;
}
