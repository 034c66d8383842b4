interface Log {
  warn(message: string): void;
}

interface Site {
  shared<T>(key: unknown, create: () => T): T;
}

/** Explains to a site's developer what is correct but often unmeant. Only `dev` gives a site's hints a log. */
export class Hints {
  readonly #log: Log | undefined;
  readonly #given = new Set<string>();

  constructor(log?: Log) {
    this.#log = log;
  }

  static of(site: Site): Hints {
    return site.shared(Hints, () => new Hints());
  }

  /** Each is given once, until the site is reloaded. */
  give(describe: () => string): void {
    if (!this.#log) return;
    const hint = describe();
    if (!this.#given.has(hint)) this.#log.warn(hint);
    this.#given.add(hint);
  }
}
