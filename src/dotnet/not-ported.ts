import { PostbackError } from '../runtime/index.ts';
import type { Anything } from './types.ts';

/** A value of a type that was not ported. */
export type Unported = Anything;

/** Stands for code that `postback port` could not translate. No ported `catch` stops its error. */
export function notPorted(original: string): Unported {
  throw new PostbackError('not-ported', `This code is not ported yet: ${original}`);
}

/** A base class for one that cannot run as it is. Making an instance fails, so a page on it stays shut. */
export function notPortedClass(original: string): Unported;
export function notPortedClass<Base>(original: string, base: Base): Base;
export function notPortedClass(original: string, base: Unported = Object): Unported {
  return class extends base {
    constructor(...args: unknown[]) {
      super(...args);
      notPorted(original);
    }
  };
}

export const isNotPorted = (error: unknown): boolean => error instanceof PostbackError && error.code === 'not-ported';
