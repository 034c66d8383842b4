// .NET gives static fields their values when a class is first used. A module's are given when it loads, before there
// is a request, and perhaps before the modules that it needs have loaded.
import type { Routine, SiteMember, SiteType } from '../model/symbols.ts';
import { classOf, type Expression, type Statement, siteMemberOf, uses } from '../model/tree.ts';
import { STRING, selfOf, siteTypeOf, VOID } from '../model/types.ts';
import { someWithin } from '../model/walk.ts';
import { field, initialOf } from './members.ts';
import { bodyOf } from './routines.ts';
import { withComments } from './statements.ts';
import { quoted } from './strings.ts';
import type { Writer } from './writer.ts';

const INERT = /^(?:string|List|StringBuilder|Dictionary|Hashtable|HashSet|Regex|Random|TimeSpan|Color|Int32|object)\./;
const SETTINGS = /^(?:\w*Configuration\w+|ConnectionStringSettings\w*|NameValueCollection|string|Strings)\./;

export class Statics {
  readonly #type: SiteType;
  readonly #writer: Writer;
  readonly #staticConstructor: SiteMember | undefined;
  readonly #late: SiteMember[] = [];
  readonly #computed = new Set<SiteMember>();

  constructor(type: SiteType, writer: Writer) {
    this.#type = type;
    this.#writer = writer;
    this.#staticConstructor = type.members.find(({ name }) => name === 'static');
    const ready = new Set<SiteMember>();
    for (const member of type.members) {
      const { initial, modifiers, isStatic, replacedBy, isAssigned } = member;
      if (!isStatic || !initial || replacedBy) continue;
      const isConstant = modifiers.has('const');
      if (!someWithin(initial, (each) => this.#dependsOnMore(each, ready)) && (isConstant || !this.#staticConstructor))
        ready.add(member);
      else if (isConstant || (!isAssigned && member.type === STRING && !someWithin(initial, mayChange)))
        this.#computed.add(member);
      else this.#late.push(member);
    }
  }

  #dependsOnMore(value: Expression, ready: ReadonlySet<SiteMember>): boolean {
    const member = siteMemberOf(value);
    if (member) return !ready.has(member) && member.owner.kind !== 'enum';
    if (value.kind === 'class') return ![this.#type, undefined].includes(siteTypeOf(value.type));
    return value.kind === 'gap' || value.kind === 'lambda' || (value.kind === 'access' && !uses(value, INERT));
  }

  /** The text of a member that cannot be written as usual. */
  write(member: SiteMember): string | undefined {
    const writer = this.#writer;
    if (member === this.#staticConstructor) return '';
    if (this.#late.includes(member)) return withComments(field(member, writer, false), member.comments);
    if (!this.#computed.has(member)) return undefined;
    const head = field(member, writer, false).replace(/([^\s:]+): (.*);$/s, 'get $1(): $2');
    const value = initialOf(member, writer);
    return `\n${withComments(`${head} {\n${writer.marks.around(member, `return (${value});`)}\n}`, member.comments)}\n`;
  }

  /** The block that gives the remaining fields their values. */
  get block(): string {
    const [writer, type, own] = [this.#writer, this.#type, this.#staticConstructor];
    if (this.#late.length === 0) {
      const hasCode = own?.routine?.body.some(({ kind }) => kind !== 'nothing');
      return own && hasCode
        ? `\nstatic runOnce() {\n${writer.gap('A static constructor has no field to start it', own.at)};\n}\n`
        : '';
    }
    const assignments = this.#late.map((member): Statement => {
      const target: Expression = { kind: 'access', type: member.type, member, target: classOf(selfOf(type)), args: [] };
      member.assignment ??= {
        kind: 'evaluate',
        at: member.at,
        value: { kind: 'assign', type: member.type, target, value: member.initial ?? target },
      };
      return member.assignment;
    });
    const routine: Routine = {
      parameters: [],
      result: VOID,
      body: [...assignments, ...(own?.routine?.body ?? [])],
      mustNotWait: 'The value that a static field starts with cannot wait',
    };
    const names = this.#late.map(({ tsName }) => quoted(tsName)).join(', ');
    return `\n${withComments(`static {\n${writer.library('whenFirstUsed')}(this, [${names}], () => ${bodyOf(routine, writer)});\n}`, own?.comments)}`;
  }
}

const mayChange = (value: Expression): boolean =>
  value.kind === 'access' && !uses(value, SETTINGS) && !siteMemberOf(value)?.modifiers.has('const');
