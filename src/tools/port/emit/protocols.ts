// What JavaScript and Postback look for, where .NET looked for an interface.
import { hasAttribute, type SiteMember, type SiteType } from '../model/symbols.ts';
import { derivesFrom, isInterface, lineageOf, selfOf, siteTypeOf } from '../model/types.ts';
import { parameterList } from './routines.ts';
import { quoted } from './strings.ts';
import type { Writer } from './writer.ts';

export function settingsOf(type: SiteType): string[] {
  const self = selfOf(type);
  const isContainer =
    type.markers.has('INamingContainer') && derivesFrom(self, 'Control') && !derivesFrom(self, 'TemplateControl');
  const namespace = type.kind === 'class' && hasAttribute(type, 'ScriptService') && type.namespace;
  return [
    isContainer ? 'static override namingContainer = true;\n' : '',
    namespace ? `static namespace = ${quoted(namespace)};\n` : '',
  ];
}

export function protocolsOf(type: SiteType): string[] {
  const method = (name: string) =>
    type.members.find((each) => each.name === name && each.parameters.length === 0 && !each.isStatic);
  const [dispose, enumerator] = [method('Dispose'), method('GetEnumerator')];
  const waits = dispose?.routine?.waits;
  const disposer = `[Symbol.${waits ? 'asyncDispose' : 'dispose'}]()`;
  if (type.kind === 'interface') return dispose ? [`${disposer}: ${waits ? 'Promise<void>' : 'void'};\n`] : [];
  const contracts = type.supertypes.filter(isInterface).flatMap(lineageOf).map(siteTypeOf);
  const tested = new Set(contracts.flatMap((each) => (each?.isTested ? each.name : [])));
  return [
    dispose ? `\n${disposer} {\nreturn this.${dispose.tsName}();\n}\n` : '',
    enumerator ? `\n[Symbol.iterator]() {\nreturn this.${enumerator.tsName}()[Symbol.iterator]();\n}\n` : '',
    ...Array.from(tested, (name) => `\nget implements${name}() {\nreturn true;\n}\n`),
  ];
}

/** A member that serves several interfaces answers to the name that it has in each. */
export function aliasesOf({ bases, tsName, routine, kind }: SiteMember, writer: Writer): string[] {
  const others = new Set(
    bases.flatMap((base) => (base.origin === 'site' && base.tsName !== tsName ? base.tsName : [])),
  );
  return Array.from(others, (name) => {
    if (kind !== 'method' || !routine) return `\nget ${name}() {\nreturn this.${tsName};\n}\n`;
    const [declared, passed] = [true, false].map((isTyped) => parameterList(routine.parameters, writer, isTyped));
    return `\n${name}(${declared}) {\nreturn this.${tsName}(${passed});\n}\n`;
  });
}
