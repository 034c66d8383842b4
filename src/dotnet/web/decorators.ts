import { SHOWN, shownNamesOf } from '../../data/foreign.ts';
import { listClass } from '../../runtime/properties/index.ts';

type AnyClass = abstract new (...values: never[]) => object;

/** The file whose code called `callee`. */
function callerOf(callee: (...values: never[]) => unknown): string {
  const { prepareStackTrace, stackTraceLimit } = Error;
  const holder: { stack?: string } = {};
  Object.assign(Error, {
    stackTraceLimit: 1,
    prepareStackTrace: (_: Error, [frame]: NodeJS.CallSite[]) => frame?.getFileName(),
  });
  try {
    Error.captureStackTrace(holder, callee);
    return holder.stack ?? '';
  } finally {
    Object.assign(Error, { prepareStackTrace, stackTraceLimit });
  }
}

/** Lets instances be kept in the session, view state and profiles. Their fields come back, and no constructor runs. */
export function serializable(type: AnyClass, { name = type.name }: ClassDecoratorContext): void {
  // Pages often have classes of one name, so the file is part of it.
  listClass({ name, file: callerOf(serializable), prototype: type.prototype });
}

/** Names the members that generated columns and JSON show, in their order and spelling. A base class's follow. */
export const shows =
  (...names: string[]) =>
  ({ prototype }: AnyClass, _context: ClassDecoratorContext): void => {
    Object.defineProperty(prototype, SHOWN, { value: [...new Set([...names, ...(shownNamesOf(prototype) ?? [])])] });
  };
