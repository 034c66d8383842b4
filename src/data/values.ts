import { PostbackError } from '../errors/postback-error.ts';

/** The value for `@name`. An exact match wins over one in another letter case. */
export function parameterNamed(parameters: Readonly<Record<string, unknown>>, name: string): unknown {
  if (Object.hasOwn(parameters, name)) return parameters[name] ?? null;
  const names = Object.keys(parameters);
  const spelled = names.find((other) => other.toLowerCase() === name.toLowerCase());
  if (spelled !== undefined) return parameters[spelled] ?? null;
  const known = names.length > 0 ? `There are values for ${names.join(', ')}.` : 'Declare a parameter for it.';
  throw new PostbackError('data-error', `The statement uses @${name}, which has no value. ${known}`);
}

/** A number, unless that would lose digits. */
export const exactInteger = (value: bigint): number | bigint =>
  Number.isSafeInteger(Number(value)) ? Number(value) : value;

/** A number, unless that would lose digits: then the text stays as it is. */
export function exactDecimal(text: string): number | string {
  const digits = text.replace(/\D/g, '').replace(/^0+|0+$/g, '');
  return digits.length <= 15 ? Number(text) : text;
}
