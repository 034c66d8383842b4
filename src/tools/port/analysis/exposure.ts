// Which classes are stored between requests, and which are shown by their members' names.
import type { Program } from '../model/program.ts';
import { hasAttribute, type SiteType } from '../model/symbols.ts';
import { type Expression, unwrapped, uses } from '../model/tree.ts';
import { derivesFrom, partsOf, selfOf, siteTypeOf, type Type } from '../model/types.ts';

const STORES = /^(?:Session|StateBag)\.(?:this|add)$/;

export function findExposed(program: Program): void {
  /** Marks the classes that a value of this type can hold. */
  const mark = (type: Type, flag: 'isStored' | 'isShown'): void => {
    for (const part of partsOf(type)) mark(part, flag);
    const own = siteTypeOf(type);
    if (!own || own[flag] || derivesFrom(type, 'Control')) return;
    own[flag] = true;
    const held = own.members.filter(
      ({ kind, isStatic, modifiers }) =>
        /field|property/.test(kind) && !isStatic && (flag === 'isStored' || modifiers.has('public')),
    );
    const related = [...own.supertypes.filter((base) => !siteTypeOf(base)), ...program.derivedFrom(own).map(selfOf)];
    for (const each of [...held.map((member) => member.type), ...related]) mark(each, flag);
  };
  const typeOf = (value: Expression | undefined) => (value ? [unwrapped(value).type] : []);
  const given = (value: Expression, pattern: RegExp) =>
    value.kind === 'assign' && uses(value.target, pattern)
      ? typeOf(value.value)
      : uses(value, pattern) && value.member.kind === 'method'
        ? typeOf(value.args.at(-1))
        : [];

  for (const type of program.types) {
    if (hasAttribute(type, 'Serializable')) mark(selfOf(type), 'isStored');
    for (const member of type.members)
      if (hasAttribute(member, 'WebMethod') || (member.isNamedByMarkup && program.generatesColumns))
        mark(member.type, 'isShown');
  }
  program.walk({
    expression(value) {
      for (const type of given(value, STORES)) mark(type, 'isStored');
      // What is taken out was put in, perhaps as a plain object.
      const [source] = value.kind === 'code' && value.passesOn ? value.operands : [];
      if (source && uses(source, STORES)) mark(value.type, 'isStored');
      for (const type of given(value, /^JavaScriptSerializer\.serialize$/)) mark(type, 'isShown');
      if (program.generatesColumns)
        for (const type of given(value, /^(?:GridView|DetailsView|DataGrid)\.datasource$/)) mark(type, 'isShown');
    },
  });
}

export const isData = (type: SiteType): boolean => type.kind === 'class' || type.kind === 'struct';
