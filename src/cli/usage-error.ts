/** A mistake on the command line or in the surroundings. It is shown as one line, with no stack. */
export class UsageError extends Error {}
