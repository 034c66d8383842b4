import type { Origin } from './symbols.ts';
import type { Expression, Statement } from './tree.ts';
import { type Type, VOID } from './types.ts';
import { isDeeperThan } from './walk.ts';

/** Thrown at something that cannot be ported. The statement around it becomes a call of `notPorted`. */
export class Gap {
  /** The same for all of its kind, since the summary counts by it. */
  readonly cause: string;

  constructor(cause: string) {
    this.cause = cause;
  }
}

export function giveUp(cause: string): never {
  throw new Gap(cause);
}

const UNKNOWN = ' is not in the site or in Postback';

export const causeOfUnknown = (name: string): string => (name.includes(' is not ') ? name : `${name}${UNKNOWN}`);
export const unknownType = (name: string): never => giveUp(causeOfUnknown(name));

/** A fault of the translator's own must not stop the rest of a site either. */
export const causeOf = (error: unknown): string =>
  error instanceof Gap ? error.cause : `The translator failed: ${String(error).split('\n')[0]}`;

/** TypeScript and the formatter would run out of stack. */
const MAX_DEPTH = 200;

export const notTooDeep = (value: Expression): Expression =>
  isDeeperThan(value, MAX_DEPTH) ? giveUp('An expression is nested too deeply') : value;

/** What `work` gives, or else a gap in its place. */
export function orGap(at: Origin, work: () => Expression, type?: Type): Expression {
  try {
    return notTooDeep(work());
  } catch (error) {
    const cause = causeOf(error);
    // What is done with its value later fails for the same cause.
    return {
      kind: 'gap',
      type: type ?? { kind: 'unknown', name: cause.includes(' is not ') ? cause : 'An unported value' },
      cause,
      at,
    };
  }
}

/** A whole routine's code. */
export const gapBody = (cause: string, at: Origin, result: Type = VOID): Statement[] => [
  { kind: result === VOID ? 'evaluate' : 'return', at, value: { kind: 'gap', type: result, cause, at } },
];
