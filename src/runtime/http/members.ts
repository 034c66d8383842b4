// The runtime's own members of a context have symbols for names, which keeps them out of the API.
export const SOURCE = Symbol('source');
export const RUNNING = Symbol('running');
export const FAILURE = Symbol('failure');
export const PERSONAL = Symbol('personal');
export const CLEAN_UPS = Symbol('cleanUps');
export const CULTURES = Symbol('cultures');
