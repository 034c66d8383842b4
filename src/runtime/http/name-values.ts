export type Fields = Readonly<Record<string, string | readonly string[] | undefined>>;

/** Up to this many, looking through the keys costs less than making an index of them. */
const FEW_KEYS = 64;

/** A form, a query string or the cookies. Keys match in any letter case; an exact match wins. */
export class NameValues implements Iterable<[key: string, value: string]> {
  static readonly empty = new NameValues({});
  readonly #fields: Fields;
  #keys: string[] | undefined;
  #keysByOwner: Map<string, string[]> | undefined;
  #keysByLowerCase: Map<string, string> | undefined;

  constructor(fields: Fields) {
    this.#fields = fields;
  }

  static parse(query: string): NameValues {
    return query === '' ? NameValues.empty : NameValues.from(new URLSearchParams(query));
  }

  static from(pairs: Iterable<readonly [key: string, value: string]>): NameValues {
    const fields: Record<string, string[]> = Object.create(null);
    for (const [key, value] of pairs) {
      fields[key] ??= [];
      fields[key].push(value);
    }
    return new NameValues(fields);
  }

  /** Null when absent. Several values are joined with commas. */
  get(key: string | number): string | null {
    const value = this.#find(typeof key === 'number' ? (this.getKey(key) ?? '') : key);
    return typeof value === 'string' ? value : (value?.join(',') ?? null);
  }

  getAll(key: string): readonly string[] {
    const value = this.#find(key);
    return typeof value === 'string' ? [value] : (value ?? []);
  }

  /** `getAll` by ASP.NET's name, with null when absent. */
  getValues(key: string): string[] | null {
    return this.has(key) ? [...this.getAll(key)] : null;
  }

  getKey(index: number): string | null {
    return this.keys()[index] ?? null;
  }

  get count(): number {
    return this.keys().length;
  }

  get allKeys(): string[] {
    return this.keys();
  }

  hasKeys(): boolean {
    return this.count > 0;
  }

  has(key: string): boolean {
    return this.#find(key) !== undefined;
  }

  keys(): string[] {
    return Object.keys(this.#fields);
  }

  /** The keys that are `name`, a `$` and one more part: the fields of a control that has several. */
  keysInside(name: string): readonly string[] {
    if (!this.#keysByOwner) {
      this.#keysByOwner = new Map();
      for (const key of this.keys()) {
        const owner = key.slice(0, key.lastIndexOf('$') + 1);
        if (!this.#keysByOwner.get(owner)?.push(key)) this.#keysByOwner.set(owner, [key]);
      }
    }
    return this.#keysByOwner.get(`${name}$`) ?? [];
  }

  *[Symbol.iterator](): Iterator<[string, string]> {
    for (const key of this.keys()) for (const value of this.getAll(key)) yield [key, value];
  }

  toString(): string {
    return String(new URLSearchParams([...this]));
  }

  #find(key: string): Fields[string] {
    if (Object.hasOwn(this.#fields, key)) return this.#fields[key];
    const spelled = this.#spellingOf(key);
    return spelled === undefined ? undefined : this.#fields[spelled];
  }

  #spellingOf(key: string): string | undefined {
    this.#keys ??= this.keys();
    if (this.#keys.length <= FEW_KEYS)
      return this.#keys.findLast((each) => each.length === key.length && each.toLowerCase() === key.toLowerCase());
    this.#keysByLowerCase ??= new Map(this.#keys.map((each) => [each.toLowerCase(), each]));
    return this.#keysByLowerCase.get(key.toLowerCase());
  }
}
