// The members that markup reaches by name: handlers, a data source's methods, and properties that attributes set.
import type { Attribute, Element } from '../../../markup/syntax.ts';
import { convertingParameters } from '../meaning/loose-values.ts';
import type { Program } from '../model/program.ts';
import { hasAttribute, type SiteMember, type SiteType } from '../model/symbols.ts';
import { lineageOf, selfOf, siteTypeOf, type Type } from '../model/types.ts';
import { attributeOf } from './outline.ts';
import type { MarkupPage } from './page.ts';

const membersNamed = (type: Type, name: string): SiteMember[] =>
  lineageOf(type)
    .flatMap((each) => siteTypeOf(each)?.members ?? [])
    .filter((each) => each.name.toLowerCase() === name.toLowerCase());

/** The attributes that name a member, which have to follow it if it gets another name. */
export type Mentions = Map<Attribute, SiteMember>;

export function noteDemands(page: MarkupPage, program: Program): Mentions {
  const mentions: Mentions = new Map();
  const self = selfOf(page.inline);
  for (const element of page.outline.elements) {
    const control = page.typeOf(element);
    for (const attribute of element.attributes) {
      const { name, value } = attribute;
      const candidates = /^on/i.test(name)
        ? membersNamed(self, value.trim()).filter(({ kind }) => kind === 'method')
        : [];
      const handler =
        candidates.find((each) => each.name === value.trim() && each.parameters.length === 2) ?? candidates[0];
      if (handler) mentions.set(attribute, handler);
      for (const { setter } of membersNamed(control, name)) if (setter) convertingParameters(setter);
    }
    if (/:objectdatasource$/i.test(element.name)) noteDataSource(element, program, mentions);
    const generates =
      /:(?:gridview|datagrid|detailsview)$/i.test(element.name) &&
      ['autogeneratecolumns', 'autogeneraterows'].every(
        (each) => attributeOf(element, each)?.toLowerCase() !== 'false',
      );
    program.generatesColumns ||= generates;
  }
  for (const member of mentions.values()) member.isNamedByMarkup = true;
  for (const member of lineageOf(self).flatMap((each) => siteTypeOf(each)?.members ?? []))
    if (/^Page_/i.test(member.name) && member.kind === 'method') member.isNamedByMarkup = true;
  for (const [, name = ''] of page.outline.source.text.matchAll(
    /(?:Eval|Bind)\s*\((?:[^"()]*,\s*)?"(\w+)|Field="(\w+)/gi,
  ))
    program.boundNames.add(name.toLowerCase());
  return mentions;
}

function noteDataSource(element: Element, program: Program, mentions: Mentions): void {
  const [type, data] = ['typename', 'dataobjecttypename'].map((each) =>
    program.find(attributeOf(element, each) ?? '?'),
  );
  for (const each of [type, data]) if (each) keepConstructible(each);
  for (const attribute of type ? element.attributes : []) {
    const [, operation] = /^(select|insert|update|delete)(?:count)?method$/i.exec(attribute.name) ?? [];
    const overloads =
      operation && type
        ? membersNamed(selfOf(type), attribute.value.trim()).filter(({ kind }) => kind === 'method')
        : [];
    const given = parameterNamesOf(element, operation ?? '');
    const misfit = ({ parameters }: SiteMember) => {
      const names = parameters.map(({ name }) => name.toLowerCase());
      const isWhole =
        data && operation?.toLowerCase() !== 'select' && parameters.every((each) => siteTypeOf(each.type) === data);
      return isWhole && parameters.length > 0
        ? 0
        : given.filter((name) => !names.includes(name)).length * 100 + Math.abs(names.length - given.length);
    };
    const [method] = overloads.toSorted((a, b) => misfit(a) - misfit(b));
    if (method?.routine) convertingParameters(method.routine);
    if (method) mentions.set(attribute, method);
  }
}

/** Postback makes it with a plain `new`. */
function keepConstructible(type: SiteType): void {
  type.isNamedByMarkup = true;
  const { routine } = type.members.find(({ name, parameters }) => name === 'new' && parameters.length === 0) ?? {};
  if (routine) routine.mustNotWait = "The constructor of a data source's class cannot wait";
}

function parameterNamesOf(element: Element, operation: string): string[] {
  const isEdge = (each: Element['children'][number]) =>
    'name' in each && each.name.toLowerCase() === `${operation.toLowerCase()}parameters`;
  const inside = element.children.slice(
    element.children.findIndex(isEdge) + 1,
    Math.max(0, element.children.findLastIndex(isEdge)),
  );
  const declared = inside.flatMap((each) => ('attributes' in each && attributeOf(each, 'name')) || []);
  const paging =
    attributeOf(element, 'enablepaging')?.toLowerCase() === 'true'
      ? [
          attributeOf(element, 'startrowindexparametername') ?? 'startRowIndex',
          attributeOf(element, 'maximumrowsparametername') ?? 'maximumRows',
        ]
      : [];
  const extras = /^select$/i.test(operation) ? [...paging, attributeOf(element, 'sortparametername') ?? []].flat() : [];
  return [...declared, ...extras].map((name) => name.toLowerCase());
}

/** Scripts send a web method plain JSON. */
export function noteWebMethods(program: Program): void {
  for (const member of program.types.flatMap(({ members }) => members))
    if (member.routine && hasAttribute(member, 'WebMethod')) convertingParameters(member.routine, true);
}
