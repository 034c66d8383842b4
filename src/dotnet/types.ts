// Names for what JavaScript has one type for. `postback port` reads them from these declarations, and a plain `number`
// there is C#'s `int`.

export type long = number & { readonly __long?: never };
export type double = number & { readonly __double?: never };
export type char = string & { readonly __char?: never };

/** C#'s `object`, which code uses without the casts that C# needed. */
// biome-ignore lint/suspicious/noExplicitAny: the one place where `object` is defined
export type Anything = any;

/** An `out` or `ref` argument. */
export class Ref<T> {
  value: T;

  constructor(value: T) {
    this.value = value;
  }

  /** One that stands for a field or an element. */
  static to<Holder, Key extends keyof Holder>(holder: Holder, key: Key): Ref<Holder[Key]> {
    return {
      get value() {
        return holder[key];
      },
      set value(value) {
        holder[key] = value;
      },
    };
  }
}
