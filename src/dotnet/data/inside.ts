// What ADO.NET's classes know of each other has symbols for names, which keeps it from ported code.

export const OWNER = Symbol('owner');
export const RECORD = Symbol('record');
export const CHANGED = Symbol('changed');
export const REVISION = Symbol('revision');
export const ADMIT = Symbol('admit');
export const DROP = Symbol('drop');
export const MOVE = Symbol('move');
export const NEXT_VALUE = Symbol('nextValue');
export const LOAD = Symbol('load');
export const TAKE = Symbol('take');
export const USE = Symbol('use');
export const RUN = Symbol('run');
export const BOUND = Symbol('bound');
export const BUILDER = Symbol('builder');
