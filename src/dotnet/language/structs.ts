import { Objects } from '../system/index.ts';

/** The base of a site's structs, which are equal if their fields are. */
export class Struct {
  equals(other: unknown): boolean {
    return other instanceof this.constructor && Objects.equals({ ...this }, { ...other });
  }

  getHashCode(): number {
    return Objects.getHashCode({ ...this });
  }
}

/** A struct's copy, or `MemberwiseClone`. The structs among its fields are copied too. */
export function copyOf<T extends object>(value: T): T {
  const copy = Object.create(Object.getPrototypeOf(value));
  for (const [name, field] of Object.entries(value)) copy[name] = field instanceof Struct ? copyOf(field) : field;
  return copy;
}
