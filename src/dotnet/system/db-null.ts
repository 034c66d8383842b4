/** A database's NULL. */
export class DBNull {
  static readonly value: DBNull = Object.freeze(new DBNull());

  private constructor() {}

  equals(other: unknown): boolean {
    return other === this;
  }

  toString(): string {
    return '';
  }

  toJSON(): null {
    return null;
  }
}
