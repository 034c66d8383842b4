import type { Routine } from '../model/symbols.ts';
import { classOf, code, type Expression, localOf, retyped } from '../model/tree.ts';
import {
  BOOL,
  DECIMAL,
  GUID,
  isEnum,
  isLibrary,
  isNumber,
  isWhole,
  LONG,
  OBJECT,
  partsOf,
  STRING,
  siteTypeOf,
  type Type,
} from '../model/types.ts';
import { enumOfNumber, lifted } from './conversions.ts';

function converted(value: Expression, type: Type, isJson: boolean): Expression | undefined {
  if (type.kind === 'nullable') {
    const inner = converted(code(OBJECT, 'it'), type.value, isJson);
    return inner && lifted(value, inner, type.value);
  }
  if (isEnum(type)) return enumOfNumber(value, type);
  if (type === DECIMAL) return code(type, '@Convert.toDecimal($0)', value);
  if (isLibrary(type, 'DateTime')) return code(type, '@Convert.toDateTime($0)', value);
  if (type === GUID) return code(type, '@Guid.from($0 ?? @Guid.empty)', value);
  if (isJson) {
    const element = type.kind === 'array' ? partsOf(type)[0] : undefined;
    const inner = element && converted(code(OBJECT, 'it'), element, true);
    if (inner) return code(type, '$0?.map((it) => $1)', value, inner);
    return siteTypeOf(type)?.kind === 'class' ? code(type, '@fromJson($0, $1)', value, classOf(type)) : undefined;
  }
  if (type === BOOL) return code(type, '@Convert.toBoolean($0)', value);
  if (isWhole(type)) return code(type, `@Convert.toInt${type === LONG ? 64 : 32}($0)`, value);
  return isNumber(type) ? code(type, '@Convert.toDouble($0)', value) : undefined;
}

/** ASP.NET converted what markup, a data source or a script passed to the types of the parameters. Here the code does. */
export function convertingParameters(routine: Routine, isJson = false): void {
  const [first] = routine.body;
  if (routine.convertsParameters || !first) return;
  routine.convertsParameters = true;
  const steps = routine.parameters.flatMap((parameter) => {
    const target = localOf(parameter);
    const value =
      parameter.type === STRING || parameter.isReference
        ? undefined
        : converted(retyped(target, OBJECT), parameter.type, isJson);
    return value
      ? [{ kind: 'evaluate', at: first.at, value: { kind: 'assign', type: parameter.type, target, value } } as const]
      : [];
  });
  routine.body.unshift(...steps);
}
