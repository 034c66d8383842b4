import { Control } from '../../runtime/index.ts';

/** A place to add controls to, with no element of its own. */
export class PlaceHolder extends Control {}
