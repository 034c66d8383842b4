/** Values that all of a process's requests share until it ends. Keys ignore letter case, as ASP.NET's do. */
export class ApplicationState {
  readonly #entries = new Map<string, { key: string; value: unknown }>();

  // biome-ignore lint/suspicious/noExplicitAny: what a page stored is for the page to say
  get<T = any>(key: string): T | undefined {
    return this.#entries.get(key.toLowerCase())?.value as T | undefined;
  }

  set(key: string, value: unknown): void {
    this.#entries.set(key.toLowerCase(), { key, value });
  }

  has(key: string): boolean {
    return this.#entries.has(key.toLowerCase());
  }

  delete(key: string): void {
    this.#entries.delete(key.toLowerCase());
  }

  add(key: string, value: unknown): void {
    this.set(key, value);
  }

  remove(key: string): void {
    this.delete(key);
  }

  get count(): number {
    return this.#entries.size;
  }

  get allKeys(): string[] {
    return this.keys();
  }

  keys(): string[] {
    return Array.from(this.#entries.values(), ({ key }) => key);
  }

  clear(): void {
    this.#entries.clear();
  }
}
