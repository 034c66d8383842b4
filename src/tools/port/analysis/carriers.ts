// The places that keep a string on its way through a program, and all that is put into each.
import type { Program } from '../model/program.ts';
import type { Local, Routine, SiteMember } from '../model/symbols.ts';
import { constantOf, type Expression, localOf, siteMemberOf, unwrapped, uses } from '../model/tree.ts';
import { isLibrary, lineageOf, OBJECT, STRING, type Type } from '../model/types.ts';
import { rootOf } from './overrides.ts';

/** A variable, a member, or a key such as that of an entry in the session. */
export type Carrier = object | string;

const canCarry = (type: Type): boolean =>
  type === STRING ||
  type === OBJECT ||
  isLibrary(type, 'StringBuilder') ||
  (type.kind === 'array' && type.element === STRING);

const ADDS = /^(?:StringBuilder\.(?:append\w*|insert|replace)|List\.add(?:range)?)$/;
const ANY_CONTROL = 'property of any control';

export class Carriers {
  readonly #program: Program;
  readonly #sources = new Map<Carrier, Expression[]>();
  /** Parameters are one with those of the method that theirs overrides. */
  readonly #shared = new Map<Local, Carrier>();
  readonly #results = new Map<Routine, Carrier>();
  readonly #renderedInto = new Set<Carrier>();

  constructor(program: Program) {
    this.#program = program;
    for (const { members } of program.types) members.forEach(this.#addMember, this);
    program.walk({
      statement: (statement, routine) => {
        const hasLocal = statement.kind === 'declare' || statement.kind === 'each';
        if (hasLocal && statement.value)
          this.#flow(statement.value, this.of(localOf(statement.local)), localOf(statement.local));
        if (statement.kind === 'return' && statement.value) this.#flow(statement.value, this.#results.get(routine));
      },
      expression: (value) => this.#addExpression(value),
    });
  }

  of(value: Expression): Carrier | undefined {
    if (!canCarry(value.type)) return undefined;
    if (value.kind === 'local') return this.#shared.get(value.local) ?? value.local;
    const [first, second] = value.kind === 'code' ? value.operands : [];
    if (value.kind === 'code' && first && second && value.write)
      return first.type.kind === 'array' ? this.of(first) : undefined;
    if (value.kind === 'code' && first && value.template === 'Eval($0)')
      return `field ${String(constantOf(first)).toLowerCase()}`;
    if (value.kind !== 'access') return undefined;
    if (value.member.origin === 'site') return rootOf(value.member);
    if (uses(value, ADDS)) return this.of(value.target);
    if (this.isHtmlProperty(value)) {
      const control = siteMemberOf(unwrapped(value.target));
      return control?.kind === 'control'
        ? `property ${control.owner.module.path} ${control.name} ${value.member.name}`
        : ANY_CONTROL;
    }
    const key = uses(value, /^(?:Session|StateBag)\.this$/) && value.args[0] ? constantOf(value.args[0]) : undefined;
    return typeof key === 'string' ? `${value.member.owner} ${key.toLowerCase()}` : undefined;
  }

  sourcesOf(carrier: Carrier): readonly Expression[] {
    return this.#sources.get(carrier) ?? [];
  }

  isProperty(carrier: Carrier): boolean {
    return typeof carrier === 'string' && /^(?:property|field) /.test(carrier);
  }

  /** Whether a file can have put markup into it. */
  startsAsMarkup(carrier: Carrier): boolean {
    const [kind, ...control] = typeof carrier === 'string' ? carrier.split(' ').slice(0, -1) : [];
    return carrier === ANY_CONTROL || (kind === 'property' && this.#program.controlsWithMarkup.has(control.join(' ')));
  }

  isHtmlProperty(value: Expression): boolean {
    if (
      value.kind !== 'access' ||
      value.member.origin !== 'library' ||
      value.member.kind !== 'property' ||
      value.type !== STRING
    )
      return false;
    const { name } = value.member;
    const owner = lineageOf(value.target.type).find(
      (each) => each.kind === 'named' && each.symbol.origin === 'library' && each.symbol.isExported,
    );
    return owner?.kind === 'named' && this.#program.library.takesHtml(owner.symbol.name, name);
  }

  /** Whether it is the text of a StringWriter that controls have rendered into. */
  isRendered(value: Expression): boolean {
    return (
      uses(value, /^StringWriter\.tostring$/) &&
      value.target.kind === 'local' &&
      this.#renderedInto.has(value.target.local)
    );
  }

  #flow(value: Expression, carrier: Carrier | undefined, place?: Expression): void {
    if (carrier === undefined) return;
    const sources = this.#sources.get(carrier) ?? [];
    this.#sources.set(carrier, sources);
    sources.push(value);
    // Two names for one builder: what is added by either is in both.
    if (place && isLibrary(value.type, 'StringBuilder')) this.#flow(place, this.of(value));
  }

  #addMember(member: SiteMember): void {
    const root = rootOf(member);
    const { routine, setter, initial, type, kind } = member;
    for (const [index, parameter] of routine?.parameters.entries() ?? [])
      this.#shared.set(parameter, root.parameters[index] ?? parameter);
    if (!canCarry(type)) return;
    if (routine) this.#results.set(routine, root);
    if (initial) this.#flow(initial, root);
    const value = setter?.parameters.at(-1);
    if (value) this.#shared.set(value, root);
    if (kind === 'property' && !member.isStatic)
      this.#flow(
        { kind: 'access', type, member, target: { kind: 'this', type }, args: [] },
        `field ${member.name.toLowerCase()}`,
      );
  }

  #addExpression(value: Expression): void {
    if (value.kind === 'assign') this.#flow(value.value, this.of(value.target), value.target);
    if (value.kind !== 'access') return;
    const { member, args } = value;
    if (uses(value, ADDS)) for (const each of args) this.#flow(each, this.of(value.target));
    const [writer] = uses(value, /^HtmlWriter\.new$/) ? args : [];
    if (writer?.kind === 'local') this.#renderedInto.add(writer.local);
    if (member.origin !== 'site') return;
    for (const [index, each] of args.entries()) {
      const parameter = member.parameters[Math.min(index, member.parameters.length - 1)];
      if (!parameter || !canCarry(parameter.type)) continue;
      const own = localOf(parameter);
      if (each.kind !== 'reference') this.#flow(each, this.of(own), own);
      else {
        this.#flow(each.to, this.of(own));
        this.#flow(own, this.of(each.to));
      }
    }
  }
}
