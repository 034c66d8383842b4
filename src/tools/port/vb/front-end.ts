import { hookOf } from '../analysis/late-starts.ts';
import { gapBody } from '../model/gap.ts';
import type { Program } from '../model/program.ts';
import { addMember, type Module, newType, type Routine, type SiteMember, type SiteType } from '../model/symbols.ts';
import { code, type Expression, literal, type Statement } from '../model/tree.ts';
import { arrayOf, derivesFrom, lineageOf, named, OBJECT, selfOf, siteTypeOf, VOID } from '../model/types.ts';
import { outlineOf, type VbClass, type VbMember } from './outline.ts';

const CAUSE = 'VB is not translated';

/** Makes a class of each of VB's, with its handlers attached and its code left as gaps. */
export class VisualBasic {
  readonly #program: Program;
  readonly #parts: [SiteType, VbClass][] = [];
  readonly #handlers: [SiteMember, VbMember][] = [];

  constructor(program: Program) {
    this.#program = program;
  }

  add(path: string, text: string, module: Module, isApart: boolean): void {
    const { classes, rest } = outlineOf(path, text);
    module.comments.push(...rest);
    for (const each of classes) {
      const { name, namespace, at } = each;
      const type = newType({ name, namespace, at, module, modifiers: new Set(isApart ? ['apart'] : []) });
      this.#program.add(type);
      this.#parts.push([type, each]);
    }
  }

  addScript(type: SiteType, path: string, text: string, firstLine: number): void {
    const own: VbClass = { name: type.name, namespace: '', members: [], at: type.at, rest: [] };
    own.rest.push(...outlineOf(path, text, firstLine, own).rest);
    this.#parts.push([type, own]);
  }

  declareBases(): void {
    const { types, library } = this.#program;
    for (const [type, { base }] of this.#parts) {
      if (!base) continue;
      const name = base.replace(/.*\./, '');
      const isTheirs = /^(?:Global\.)?System\./i.test(base);
      const own = isTheirs
        ? undefined
        : types.find(
            (each) =>
              each.name.toLowerCase() === name.toLowerCase() &&
              !lineageOf(selfOf(each)).some((other) => siteTypeOf(other) === type),
          );
      const found = own ? named(own) : library.typeNamed(name);
      type.supertypes.unshift(found?.kind === 'named' ? found : { kind: 'unknown', name });
      type.modifiers.add('derived');
    }
  }

  declareMembers(): void {
    for (const [owner, { members, rest }] of this.#parts) {
      owner.closingComments.push(...rest);
      for (const each of members) {
        if (
          each.isEmpty &&
          (each.comments.length === 0 || each.words.includes('overrides')) &&
          !/^(?:protected|public)$/.test(each.words[0] ?? '')
        )
          continue;
        const member = memberFor(each, owner);
        if (!each.isEmpty) this.#handlers.push([member, each]);
      }
    }
  }

  /** Attaches each method to the events that it `Handles`, once controls are members. */
  attachHandlers(isWiredByName: (type: SiteType) => boolean): void {
    for (const [member, { handles, at }] of this.#handlers) {
      const { owner } = member;
      const self: Expression = { kind: 'this', type: selfOf(owner) };
      for (const handled of derivesFrom(self.type, 'Control') ? handles : []) {
        const [source = '', event = ''] = handled.split('.');
        const isOwn = /^(?:me|mybase|myclass|page)$/i.test(source);
        if (isOwn && isWiredByName(owner) && member.name.toLowerCase() === `page_${event.toLowerCase()}`) continue;
        const control = lineageOf(self.type)
          .flatMap((each) => siteTypeOf(each)?.members ?? [])
          .find(({ kind, name }) => kind === 'control' && name.toLowerCase() === source.toLowerCase());
        const target: Expression | undefined = isOwn
          ? self
          : control && { kind: 'access', type: control.type, member: control, target: self, args: [] };
        const [found] = target
          ? this.#program.members.inherited(target.type, event.charAt(0).toUpperCase() + event.slice(1))
          : [];
        if (!target || found?.member.origin !== 'library' || found.member.kind !== 'event') {
          member.comments = { before: [...member.comments.before, `// Nothing raises ${handled} here.`] };
          continue;
        }
        const call: Expression = { kind: 'access', type: VOID, member, target: self, args: [] };
        const statement: Statement = {
          kind: 'evaluate',
          at,
          value: code(VOID, '$0.on($1, () => $2)', target, literal(found.member.read), call),
        };
        if (isOwn) constructorOf(owner).body.push(statement);
        else hookOf(owner, 'OnInit', this.#program).body.unshift(statement);
      }
    }
  }
}

function constructorOf(owner: SiteType): Routine {
  const routine = owner.members.find(({ name }) => name === 'new')?.routine ?? {
    parameters: [],
    result: VOID,
    body: [],
  };
  if (!owner.members.some(({ name }) => name === 'new'))
    addMember({ kind: 'constructor', name: 'new', owner, type: selfOf(owner), routine });
  return routine;
}

function memberFor({ kind, name, words, isEmpty, isWebMethod, at, comments }: VbMember, owner: SiteType): SiteMember {
  const result = kind === 'sub' ? VOID : OBJECT;
  // Markup may call a function, with whatever it took.
  const takesAny = kind === 'function' && !words.includes('overrides') && !isWebMethod;
  const parameters = takesAny ? [{ name: '_values', type: arrayOf(OBJECT), isRest: true }] : [];
  const routine: Routine = { parameters, result, body: isEmpty ? [] : gapBody(CAUSE, at, result) };
  const modifiers = new Set(['public', ...(words.includes('overrides') && !isEmpty ? ['override'] : [])]);
  const common = { owner, at, routine, modifiers, isStatic: words.includes('shared'), comments: { before: comments } };
  const isFirstConstructor =
    /^new$/i.test(name) && !common.isStatic && !owner.members.some((each) => each.name === 'new');
  if (isFirstConstructor) return addMember({ ...common, kind: 'constructor', name: 'new', type: selfOf(owner) });
  if (kind !== 'property')
    return addMember({
      ...common,
      kind: 'method',
      name: name.replace(/^new$/i, 'Construct'),
      type: result,
      attributes: isWebMethod ? [{ name: 'WebMethod', origin: at }] : [],
    });
  const setter = words.includes('readonly')
    ? undefined
    : {
        parameters: [{ name: 'value', type: OBJECT }],
        result: VOID,
        body: gapBody(CAUSE, { ...at, text: `Set ${name}` }),
      };
  return addMember({ ...common, kind: 'property', name, type: OBJECT, setter });
}
