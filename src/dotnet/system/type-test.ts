/** A type argument that is needed at run time: a class, or an object such as `Int32`. */
export type TypeTest<T> = (abstract new (...args: never[]) => T) | { is(value: unknown): boolean };

export const isOfType = <T>(value: unknown, type: TypeTest<T>): value is T =>
  'is' in type ? type.is(value) : value instanceof type;
