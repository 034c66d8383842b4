import type { Program, Type } from 'typescript';
import * as api from '../../../api.ts';
import { nearest } from '../../../errors/nearest.ts';
import type { Position } from '../../../errors/source.ts';
import { API_TYPES, ts } from '../../check/checker/index.ts';
import { eventAt } from '../markup/attributes.ts';
import { Meanings } from '../markup/meanings.ts';
import { spotAt } from '../markup/spot.ts';
import type { OpenFile } from '../site/open-site.ts';

/** The types of the sender and the argument of the event attribute at `at`. None, unless the API has names for both. */
export function parameterTypes(open: OpenFile, at: Position): string[] {
  const spot = spotAt(open.source, at.offset);
  if (spot?.part !== 'value') return [];
  let type = new Meanings(open).classOf(spot.tag);
  while (type && Reflect.get(api, type.name) !== type) type = Object.getPrototypeOf(type);
  const event = type && eventAt(type, spot.attribute);
  const argument = type && event && argumentOf(open.types.program, type.name, event);
  return type && argument ? [type.name, argument] : [];
}

/** An event's argument is a type and no value, so only the declarations know it. */
function argumentOf(program: Program, className: string, event: string): string | undefined {
  const checker = program.getTypeChecker();
  const file = program.getSourceFile(API_TYPES);
  const module = file && checker.getSymbolAtLocation(file);
  const exported = new Map(
    (module ? checker.getExportsOfModule(module) : []).map((each) => [
      each.name,
      checker.getDeclaredTypeOfSymbol(each),
    ]),
  );
  const events = exported
    .get(className)
    ?.getProperties()
    .find(({ name }) => name.startsWith('__@EVENTS@'));
  const declared = events && checker.getTypeOfSymbol(events).getProperty(event);
  if (!declared) return undefined;
  const argument = checker.getTypeOfSymbol(declared);
  if (argument.flags & ts.TypeFlags.Unknown) return 'EventArgs';
  const isSame = (type: Type) =>
    type.symbol === argument.symbol &&
    checker.isTypeAssignableTo(type, argument) &&
    checker.isTypeAssignableTo(argument, type);
  // One type may go by several of ASP.NET's names, as GridViewDeleteEventArgs does.
  const names = [...exported].flatMap(([name, type]) => (isSame(type) ? name : []));
  const own = checker.typeToString(argument);
  const isExported = own.split(/[<,>\s]+/).every((name) => name === '' || exported.has(name));
  return isExported ? own : (nearest(`${className}${event}EventArgs`, names, Number.POSITIVE_INFINITY) ?? names[0]);
}
