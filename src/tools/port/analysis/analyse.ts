import type { Program } from '../model/program.ts';
import { planConstructors } from './constructors.ts';
import { bindEarly } from './early-binding.ts';
import { findExposed } from './exposure.ts';
import { MarkupFlow } from './markup-flow.ts';
import { nameEverything } from './names.ts';
import { Nullness } from './nullness.ts';
import { linkOverrides } from './overrides.ts';
import { Waiting } from './waiting.ts';

/** What can only be known from the whole program. */
export interface Analysis {
  readonly program: Program;
  readonly waiting: Waiting;
  readonly markup: MarkupFlow;
  readonly nullness: Nullness;
}

export function analyse(program: Program): Analysis {
  linkOverrides(program);
  bindEarly(program);
  const waiting = new Waiting(program);
  const markup = new MarkupFlow(program);
  const nullness = new Nullness(program);
  findExposed(program);
  planConstructors(program);
  nameEverything(program);
  return { program, waiting, markup, nullness };
}
