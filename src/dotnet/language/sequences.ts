/** An iterator method's result, which runs afresh each time that it is enumerated. */
export const sequence = <This, T, Args extends unknown[]>(
  self: This,
  run: (this: This, ...args: Args) => Iterator<T>,
  ...args: Args
): Iterable<T> => ({ [Symbol.iterator]: () => run.apply(self, args) });

type Waiting<T, R> = (item: T, index: number) => R | Promise<R>;

async function map<T, R>(items: Iterable<T>, select: Waiting<T, R>): Promise<R[]> {
  const results: R[] = [];
  for (const item of items) results.push(await select(item, results.length));
  return results;
}

/** An array's methods, for a function that waits. Each item has its turn once the one before is done. */
export const InTurn = {
  map,
  async forEach<T>(items: Iterable<T>, action: Waiting<T, unknown>): Promise<void> {
    await map(items, action);
  },
  async filter<T>(items: Iterable<T>, test: Waiting<T, boolean>): Promise<T[]> {
    const kept = await map(items, async (item, index) => ((await test(item, index)) ? [item] : []));
    return kept.flat();
  },
};

/** .NET's IEnumerator. */
export class Enumerator<T> implements Iterable<T> {
  readonly #source: Iterable<T>;
  #iterator: Iterator<T>;
  #current: T | undefined;

  constructor(source: Iterable<T>) {
    this.#source = source;
    this.#iterator = source[Symbol.iterator]();
  }

  get current(): T {
    return this.#current as T;
  }

  moveNext(): boolean {
    const { done, value } = this.#iterator.next();
    this.#current = value;
    return !done;
  }

  reset(): void {
    this.#iterator = this.#source[Symbol.iterator]();
  }

  [Symbol.iterator](): Iterator<T> {
    return this.#iterator;
  }
}
