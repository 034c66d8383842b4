/** An iterator method's result, which runs afresh each time that it is enumerated. */
export const sequence = <This, T>(self: This, run: (this: This) => Iterator<T>): Iterable<T> => ({
  [Symbol.iterator]: () => run.call(self),
});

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
