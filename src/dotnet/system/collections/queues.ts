import type { Anything } from '../../types.ts';
import { InvalidOperationException } from '../exceptions/index.ts';
import { Objects } from '../objects.ts';

/** Items that leave from one end. */
export abstract class Line<T> implements Iterable<T> {
  /** In the order in which they came. */
  protected readonly items: T[];

  constructor(capacityOrItems: number | Iterable<T> = []) {
    this.items = typeof capacityOrItems === 'number' ? [] : [...capacityOrItems];
  }

  /** In the order in which they would leave. */
  abstract toArray(): T[];

  get count(): number {
    return this.items.length;
  }

  contains(item: T): boolean {
    return this.items.some((each) => Objects.equals(each, item));
  }

  clear(): void {
    this.items.length = 0;
  }

  [Symbol.iterator](): Iterator<T> {
    return this.toArray().values();
  }

  toJSON(): T[] {
    return this.toArray();
  }

  protected taken(take: (items: T[]) => T | undefined): T {
    if (this.count === 0) throw new InvalidOperationException('The collection is empty.');
    return take(this.items) as T;
  }
}

export class Queue<T = Anything> extends Line<T> {
  enqueue(item: T): void {
    this.items.push(item);
  }

  dequeue(): T {
    return this.taken((items) => items.shift());
  }

  peek(): T {
    return this.taken((items) => items[0]);
  }

  toArray(): T[] {
    return [...this.items];
  }
}

export class Stack<T = Anything> extends Line<T> {
  push(item: T): void {
    this.items.push(item);
  }

  pop(): T {
    return this.taken((items) => items.pop());
  }

  peek(): T {
    return this.taken((items) => items.at(-1));
  }

  toArray(): T[] {
    return this.items.toReversed();
  }
}
