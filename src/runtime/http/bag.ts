/** Values by key, as view state, the session and `context.items` hold them. */
export interface Bag {
  // biome-ignore lint/suspicious/noExplicitAny: what a page stored is for the page to say
  get<T = any>(key: string): T | undefined;
  set(key: string, value: unknown): void;
  has(key: string): boolean;
  delete(key: string): void;
}

/** `context.items`: a Map that also has ASP.NET's names. */
export class Items extends Map<string, unknown> implements Bag {
  // biome-ignore lint/suspicious/noExplicitAny: see Bag
  override get<T = any>(key: string): T | undefined {
    return super.get(key) as T | undefined;
  }

  add(key: string, value: unknown): void {
    this.set(key, value);
  }

  remove(key: string): void {
    this.delete(key);
  }

  contains(key: string): boolean {
    return this.has(key);
  }
}
