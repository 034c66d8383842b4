import { schemaOf } from '../properties/component.ts';
import type { Control } from './control.ts';
import type { TreeMember } from './tree-member.ts';

/** What the runtime needs to know of a control's class, looked up once. */
export interface Traits {
  readonly type: typeof Control;
  readonly isNamingContainer: boolean;
  readonly takesAutomaticID: boolean;
  readonly themeable: boolean;
  readonly hasMarkup: boolean;
  readonly isRoot: boolean;
  readonly postsBack: boolean;
  readonly overridesVisible: boolean;
  /** The slot of `enabled`, or -1. */
  readonly enabledSlot: number;
}

const known = new WeakMap<object, Traits>();

export function traitsOf(type: typeof Control, base: typeof TreeMember): Traits {
  let traits = known.get(type);
  if (!traits) {
    traits = {
      type,
      isNamingContainer: type.namingContainer,
      takesAutomaticID: type.automaticID,
      themeable: type.themeable,
      hasMarkup: type.hasMarkup,
      isRoot: type.isRoot,
      postsBack: 'loadPostData' in type.prototype || 'raisePostBackEvent' in type.prototype,
      overridesVisible: definerOf(type.prototype, 'visible') !== base.prototype,
      enabledSlot: schemaOf(type).slot('enabled')?.index ?? -1,
    };
    known.set(type, traits);
  }
  return traits;
}

function definerOf(prototype: object, member: string): object {
  return Object.hasOwn(prototype, member) ? prototype : definerOf(Object.getPrototypeOf(prototype), member);
}
