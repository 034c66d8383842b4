import { SHOWN, shownNamesOf } from '../../data/foreign.ts';
import { listClass } from '../../runtime/properties/index.ts';

/** Not a constructor's type, which a class with a private one would not fit. */
interface AnyClass {
  readonly prototype: object;
}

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
export function serializable(type: AnyClass, { name = '' }: { readonly name: string | undefined }): void {
  // Pages often have classes of one name, so the file is part of it.
  listClass({
    name,
    file: callerOf(serializable),
    prototype: type.prototype,
    form: Reflect.get(type, Symbol.for('postback.storedForm')),
  });
}

/** Names the members that generated columns and JSON show, in their order and spelling. A base class's follow. */
export const shows =
  (...names: string[]) =>
  ({ prototype }: AnyClass, _context: unknown): void => {
    Object.defineProperty(prototype, SHOWN, { value: [...new Set([...names, ...(shownNamesOf(prototype) ?? [])])] });
  };
