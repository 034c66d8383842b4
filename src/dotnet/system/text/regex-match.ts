import { itemAt } from '../collections/item-at.ts';
import type { Compiled } from './regex-pattern.ts';

export class Group {
  readonly name: string;
  readonly success: boolean;
  readonly index: number;
  readonly value: string;

  constructor(name: string, value?: string, index = 0) {
    this.name = name;
    this.success = value !== undefined;
    this.index = index;
    this.value = value ?? '';
  }

  get length(): number {
    return this.value.length;
  }

  toString(): string {
    return this.value;
  }
}

export class GroupCollection implements Iterable<Group> {
  readonly #groups: readonly Group[];

  constructor(groups: readonly Group[]) {
    this.#groups = groups;
  }

  get count(): number {
    return this.#groups.length;
  }

  /** One that did not succeed, if there is no such group. */
  get(key: number | string): Group {
    return this.#groups.find(({ name }, number) => name === key || String(number) === String(key)) ?? new Group('');
  }

  [Symbol.iterator](): Iterator<Group> {
    return this.#groups.values();
  }
}

export class Match extends Group {
  readonly groups: GroupCollection;
  readonly #pattern: Compiled;
  readonly #input: string;

  /** The first match at or after `start`. */
  constructor(pattern: Compiled, input: string, start: number) {
    pattern.expression.lastIndex = start;
    const found = pattern.expression.exec(input);
    super('0', found?.[0], found?.index);
    const groups =
      found && pattern.groups.map(({ name, place }) => new Group(name, found[place], found.indices?.[place]?.[0]));
    this.groups = new GroupCollection(groups ?? [new Group('0')]);
    this.#pattern = pattern;
    this.#input = input;
  }

  nextMatch(): Match {
    // After an empty match it moves on by a whole character, since the engine would step back into a pair.
    const step = this.length || ((this.#input.codePointAt(this.index) ?? 0) > 0xffff ? 2 : 1);
    return this.success ? new Match(this.#pattern, this.#input, this.index + step) : this;
  }

  /** The replacement, with `$1`, `${name}` and their kin filled in. */
  result(replacement: string): string {
    const input = this.#input;
    const signs: Partial<Record<string, string>> = {
      $: '$',
      '&': this.value,
      '`': input.slice(0, this.index),
      "'": input.slice(this.index + this.length),
      _: input,
      '+': this.groups.get(this.groups.count - 1).value,
    };
    return replacement.replace(
      /\$(?:(\d+)|\{(\w+)\}|([$&`'_+]))/g,
      (token, number?: string, name?: string, sign = '') => {
        const group = this.groups.get(number ? Number(number) : (name ?? ''));
        return signs[sign] ?? (group.name ? group.value : token);
      },
    );
  }
}

export class MatchCollection implements Iterable<Match> {
  readonly #matches: Match[] = [];

  constructor(first: Match) {
    for (let match = first; match.success; match = match.nextMatch()) this.#matches.push(match);
  }

  get count(): number {
    return this.#matches.length;
  }

  get(index: number): Match {
    return itemAt(this.#matches, index);
  }

  [Symbol.iterator](): Iterator<Match> {
    return this.#matches.values();
  }
}
