// A struct is a value, so it is copied wherever it goes.
import { code, type Expression, isCode } from '../model/tree.ts';
import { isStruct } from '../model/types.ts';

/** Whether something else may hold on to it. */
function isHeld(value: Expression): boolean {
  if (value.kind === 'code') return value.write !== undefined || value.operands.some(isHeld);
  if (value.kind !== 'access') return value.kind === 'local' || value.kind === 'this';
  const { kind, origin } = value.member;
  return kind !== 'constructor' && (kind !== 'method' || origin === 'library');
}

export const copied = (value: Expression): Expression =>
  isStruct(value.type) && !isCode(value, '@copyOf($0)') && isHeld(value)
    ? code(value.type, '@copyOf($0)', value)
    : value;
