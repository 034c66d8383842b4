import * as api from '../api.ts';
import { htmlControlFor } from '../controls/html/elements.ts';
import { didYouMean, nearest } from '../errors/nearest.ts';
import { attributeNamed, type Directive, type Element } from '../markup/syntax.ts';
import { Component, type ComponentClass } from '../runtime/properties/index.ts';
import { ASPNET_TAGS, YIELDING_TAGS } from './aspnet-names.ts';
import type { Registration } from './environment.ts';
import type { Unit } from './unit.ts';

const isComponentClass = (value: unknown): value is ComponentClass =>
  typeof value === 'function' && value.prototype instanceof Component;

const classesIn = (exports: Iterable<[string, unknown]>): Map<string, ComponentClass> =>
  new Map([...exports].filter((entry): entry is [string, ComponentClass] => isComponentClass(entry[1])));

const BUILT_IN = classesIn(Object.entries(api));

function pick(classes: ReadonlyMap<string, ComponentClass>, name: string): ComponentClass | undefined {
  const exact = classes.get(name);
  if (exact) return exact;
  for (const [candidate, type] of classes) if (candidate.toLowerCase() === name.toLowerCase()) return type;
  return undefined;
}

const isSystemNamespace = ({ namespace }: Registration) =>
  /^System\.Web\.UI(?:\.WebControls)?(?:\.WebParts)?$/i.test(namespace ?? '');

/** Which class each tag of one file stands for. */
export class TagRegistry {
  readonly #unit: Unit;
  readonly #registrations: Registration[] = [];

  constructor(unit: Unit) {
    this.#unit = unit;
  }

  register(directive: Directive): void {
    const unit = this.#unit;
    const [tagPrefix, tagName, src, module, namespace, assembly] = [
      'tagprefix',
      'tagname',
      'src',
      'module',
      'namespace',
      'assembly',
    ].map((name) => attributeNamed(directive, name)?.value);
    if (!tagPrefix || !(src ? tagName : (module ?? namespace ?? assembly) !== undefined)) {
      const message = 'Register needs a TagPrefix, and then TagName with Src, or Module, or Namespace.';
      return unit.diagnostics.error(directive.at, 'invalid-directive', message);
    }
    const path = (src ?? module) && unit.resolve(src ?? module ?? '');
    if (path && !unit.environment.find(path)) {
      unit.diagnostics.warn(directive.at, 'file-not-found', `There is no file ~${path}.`);
    }
    this.#registrations.push({ tagPrefix, tagName, namespace, assembly, ...(src ? { src: path } : { module: path }) });
  }

  /** Whether controls are written with this prefix, as opposed to tags such as `<o:p>` and `<fb:like>`. */
  hasPrefix(prefix: string): boolean {
    const known = ['asp', ...this.#known.map(({ tagPrefix }) => tagPrefix)];
    return known.some((each) => each.toLowerCase() === prefix.toLowerCase());
  }

  /** The file of the user control that a tag stands for, if it does. */
  userControlPath(tag: string): string | undefined {
    const isNamed = ({ tagPrefix, tagName }: Registration) =>
      `${tagPrefix}:${tagName}`.toLowerCase() === tag.toLowerCase();
    return this.#known.find((each) => each.src && isNamed(each))?.src;
  }

  /** Every tag that stands for something, with its class unless it is a user control's. */
  all(): Map<string, ComponentClass | undefined> {
    const { diagnostics, source } = this.#unit;
    const tags = new Map<string, ComponentClass | undefined>();
    const add = (prefix: string, classes: Iterable<[string, ComponentClass | undefined]>) => {
      for (const [name, type] of classes) tags.set(`${prefix}:${name}`, type);
    };
    add('asp', BUILT_IN);
    for (const each of this.#known) {
      if (each.src) add(each.tagPrefix, [[each.tagName ?? '', undefined]]);
      else if (isSystemNamespace(each)) add(each.tagPrefix, BUILT_IN);
      else add(each.tagPrefix, diagnostics.attempt(source.at(0), () => this.#classesOf(each)) ?? []);
    }
    return tags;
  }

  /** Reports a tag that stands for nothing. `severity` applies where the owner is not at fault. */
  resolve(element: Element, severity: 'error' | 'warn' = 'error'): ComponentClass | undefined {
    const { diagnostics } = this.#unit;
    const colon = element.name.indexOf(':');
    if (colon < 0)
      return htmlControlFor(element.name.toLowerCase(), attributeNamed(element, 'type')?.value.toLowerCase());
    const [prefix, name] = [element.name.slice(0, colon).toLowerCase(), element.name.slice(colon + 1)];
    const registrations = this.#known.filter(({ tagPrefix }) => tagPrefix.toLowerCase() === prefix);
    const takesBuiltIns = prefix === 'asp' || registrations.some(isSystemNamespace);

    const userControl = this.userControlPath(element.name);
    if (userControl) return diagnostics.attempt(element.at, () => this.#unit.environment.loadUserControl(userControl));
    const builtIn = takesBuiltIns ? pick(BUILT_IN, name) : undefined;
    if (builtIn && !YIELDING_TAGS.has(name.toLowerCase())) return builtIn;
    const own = diagnostics.attempt(
      element.at,
      () => new Map(registrations.flatMap((each) => [...this.#classesOf(each, name)])),
    );
    const custom = own && (pick(own, name) ?? builtIn);
    if (custom || !own) return custom;

    if (takesBuiltIns && ASPNET_TAGS.has(name.toLowerCase())) {
      return diagnostics[severity](element.at, 'unsupported-control', `Postback does not have <${element.name}>.`);
    }
    const known = [
      ...(takesBuiltIns ? BUILT_IN.keys() : []),
      ...own.keys(),
      ...registrations.flatMap(({ tagName }) => tagName ?? []),
    ];
    const foreign = registrations.find((each) => !each.src && !each.module && !isSystemNamespace(each));
    if (foreign && !nearest(name, own.keys())) {
      const message = `<${element.name}> comes from ${foreign.assembly ?? foreign.namespace}. Export a control named ${name} from App_Code.`;
      return diagnostics[severity](element.at, 'port-control', message);
    }
    const hint = known.length > 0 ? didYouMean(name, known) : ` No Register directive gives the prefix "${prefix}".`;
    return diagnostics.error(element.at, 'unknown-control', `There is no control <${element.name}>.${hint}`);
  }

  get #known(): Registration[] {
    return [...this.#registrations, ...this.#unit.settings.controls];
  }

  #classesOf(registration: Registration, wanted?: string): Map<string, ComponentClass> {
    const { environment } = this.#unit;
    if (registration.src || isSystemNamespace(registration)) return new Map();
    if (!registration.module)
      return classesIn([...environment.appCode(wanted)].map(([name, { value }]) => [name, value]));
    const exports = Object.entries(environment.loadModule(registration.module).exports);
    return classesIn(
      exports.map(([name, value]) => [name === 'default' && isComponentClass(value) ? value.name : name, value]),
    );
  }
}
