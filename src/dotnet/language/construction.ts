/** Asks a class whose constructors are `init` methods for an instance on which none has run. */
export const BLANK: unique symbol = Symbol('blank');

/** An object initialiser. Unlike `Object.assign`, it checks the names and keeps the type. */
export const withValues = <T extends object>(made: T, values: Partial<NoInfer<T>>): T => Object.assign(made, values);

/** Gives `made` after some steps: an initialiser that does more than set members, or an assignment with a value. */
export function setUp<T>(made: T, steps: (made: T) => Promise<void>): Promise<T>;
export function setUp<T>(made: T, steps: (made: T) => void): T;
export function setUp<T>(made: T, steps: (made: T) => unknown): T | Promise<T> {
  const result = steps(made);
  return result instanceof Promise ? result.then(() => made) : made;
}

/** Runs `start` when one of a class's static fields is first used, as .NET does. If it fails, the next use tries again. */
export function whenFirstUsed<T extends object>(type: T, names: readonly string[], start: () => void): void {
  const define = (descriptorOf: (name: string) => PropertyDescriptor) => {
    for (const name of names) Object.defineProperty(type, name, { ...descriptorOf(name), configurable: true });
  };
  const started = () => {
    define(() => ({ value: null, writable: true }));
    try {
      start();
    } catch (error) {
      watch();
      throw error;
    }
    return type;
  };
  const watch = () =>
    define((name) => ({
      get: () => Reflect.get(started(), name),
      set: (value) => Reflect.set(started(), name, value),
    }));
  watch();
}
