import type { Program } from '../model/program.ts';
import type { Local } from '../model/symbols.ts';
import { constantOf, type Expression } from '../model/tree.ts';
import { isValueType } from '../model/types.ts';

/** Tells the values that are never null, which can go into a plain template. */
export class Nullness {
  readonly #assigned = new Map<Local, Expression[]>();
  readonly #asking = new Set<Local>();

  constructor(program: Program) {
    program.walk({
      statement: (statement) => {
        if (statement.kind === 'declare') this.#assigned.set(statement.local, statement.value ? [statement.value] : []);
      },
      expression: (value) => {
        if (value.kind === 'assign' && value.target.kind === 'local')
          this.#assigned.get(value.target.local)?.push(value.value);
      },
    });
  }

  isPresent(value: Expression): boolean {
    if (isValueType(value.type)) return true;
    switch (value.kind) {
      case 'text':
      case 'this':
        return true;
      case 'conditional':
        return this.isPresent(value.yes) && this.isPresent(value.no);
      case 'local':
        return this.#isAlwaysSet(value.local);
      case 'access':
        return value.member.origin === 'library' ? !value.member.mayBeNull : constantOf(value) != null;
      case 'code': {
        const passed = value.template === '$0' || value.template === '$0 ?? $1' ? value.operands.at(-1) : undefined;
        return passed
          ? this.isPresent(passed)
          : /^(?:@toText|@stringOf|@Double\.toString|String|\$0\.toString)\(/.test(value.template);
      }
      default:
        return constantOf(value) != null;
    }
  }

  #isAlwaysSet(local: Local): boolean {
    const values = this.#assigned.get(local);
    if (!values || local.isBoxed) return false;
    if (this.#asking.has(local)) return true;
    this.#asking.add(local);
    const isSet = values.every((value) => this.isPresent(value));
    this.#asking.delete(local);
    return isSet;
  }
}
