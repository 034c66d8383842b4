import { type Database, type OpenOptions, openDatabase } from './database.ts';

/** A database that is opened on first use, and again by the next user if that failed. */
export class SharedDatabase {
  readonly #connectionString: string;
  readonly #options: OpenOptions;
  #opening: Promise<Database> | undefined;

  constructor(connectionString: string, options: OpenOptions) {
    this.#connectionString = connectionString;
    this.#options = options;
  }

  open(): Promise<Database> {
    this.#opening ??= openDatabase(this.#connectionString, this.#options).catch((error) => {
      this.#opening = undefined;
      throw error;
    });
    return this.#opening;
  }

  async close(): Promise<void> {
    await (await this.#opening?.catch(() => undefined))?.close();
  }
}
