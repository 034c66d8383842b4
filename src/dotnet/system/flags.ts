/** One or more members of an enum, as .NET writes them: `'IgnoreCase, Multiline'`. */
export type Flags<T extends string> = T | `${T}, ${string}`;

export const hasFlag = <T extends string>(flags: Flags<T>, flag: NoInfer<T>): boolean =>
  flags.split(', ').includes(flag);
