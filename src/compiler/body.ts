import { describePosition, type Position } from '../errors/source.ts';
import { isUrlAttribute } from '../html/index.ts';
import { flattenTags } from '../markup/elements.ts';
import { type Attribute, attributeNamed, type Code, type Element, isBlank, type Node } from '../markup/syntax.ts';
import { HtmlControl, HtmlGenericControl } from '../runtime/elements/index.ts';
import { ContentPlaceHolder, HtmlHead, TemplateControl } from '../runtime/page/index.ts';
import { type ComponentClass, Layer, type Slot, schemaOf } from '../runtime/properties/index.ts';
import { type Body, Control, type ControlPlan, LiteralControl, LiteralText, MARKUP } from '../runtime/tree/index.ts';
import { applyAttributes, checkNotEmpty, evaluatorFor, IDENTIFIER, isPlainBinding } from './attributes.ts';
import type { RenderStep } from './code/fragments.ts';
import { asUnquoted, asUrl, boundText } from './code/markup-support.ts';
import { compileContents } from './contents.ts';
import { Draft } from './draft.ts';
import { groupHead, HeadTagHolder, isHeadTagHolder } from './head.ts';
import { lazyClassOf } from './laziness.ts';
import { checkPlainTags } from './slips.ts';
import { type IdScope, templateScope, type Unit } from './unit.ts';

export const EMPTY_BODY: Body = { children: [], render: undefined };

/** Most lists in a plan are empty. Sharing one keeps the plans of a large page within the processor's cache. */
const NONE: readonly never[] = [];
const orNone = <T>(list: readonly T[]) => (list.length > 0 ? list : NONE);

export const isControlClass = (type: ComponentClass): type is typeof Control => type.prototype instanceof Control;
/** Whether this is a user control whose own properties are in code that is still to be ported. */
export const lacksCode = (type: ComponentClass): boolean =>
  type.prototype instanceof TemplateControl && Boolean(type.prototype[MARKUP]?.lacksCode);
export const isContentTag = (node: Node): boolean =>
  node.kind === 'element' && node.name.toLowerCase() === 'asp:content';

/** Compiles a stretch of text, code and controls. */
export function compileBody(unit: Unit, nodes: readonly Node[], scope: IdScope, parent?: ComponentClass): Body {
  const isHead = parent === HtmlHead;
  checkPlainTags(unit, nodes);
  const flat = flattenTags(isHead ? groupHead(unit, nodes) : nodes);
  const children: Body['children'][number][] = [];
  const steps: RenderStep[] = [];
  const add = (child: Body['children'][number] | undefined) => child && steps.push(children.push(child) - 1);
  for (const node of flat) {
    if (node.kind === 'element') add(compileControl(unit, node, scope));
    else if (node.kind === 'text') add(isHead && isBlank(node) ? undefined : new LiteralText(node.text));
    else if (!checkCode(unit, node)) continue;
    else if (node.form === 'binding') add(boundLiteral(unit, node));
    else steps.push(node);
    unit.shape += node.kind === 'element' ? '' : node.kind[0];
  }
  return { children, render: steps.length > children.length ? unit.code.addRenderer(steps) : undefined };
}

function checkCode(unit: Unit, code: Code): boolean {
  const { diagnostics } = unit;
  if (unit.kind === 'skin' && !isPlainBinding(code)) {
    diagnostics.error(code.at, 'invalid-skin', 'A skin cannot hold code, other than a plain Eval("…") or Bind("…").');
  } else if (code.form === 'setting') {
    diagnostics.error(
      code.at,
      'misplaced-code',
      'A <%$ %> must be the value of a server attribute, as in <asp:Literal Text="<%$ … %>">.',
    );
  } else {
    if (code.form === 'output') checkNotEmpty(unit, code);
    return true;
  }
  return false;
}

/** A `<%# %>` in text is a control, so that its result is view state. */
function boundLiteral(unit: Unit, code: Code): ControlPlan {
  const { within } = code;
  const isUrl = within?.startsValue && isUrlAttribute(within.attribute);
  const assign = (control: Control, value: unknown) => {
    const text = isUrl ? asUrl(boundText(value, control)) : boundText(value, control);
    (control as LiteralControl).text = (within && !within.isQuoted ? asUnquoted(text) : text) as string;
  };
  return { ...implicitControl(LiteralControl, code.at), bindings: [{ evaluate: evaluatorFor(unit, code), assign }] };
}

/** A control that no tag asks for. */
function implicitControl(type: ControlPlan['type'], at: Position): ControlPlan {
  return {
    type,
    layer: schemaOf(type).empty,
    assignments: [],
    id: undefined,
    lazy: undefined,
    field: -1,
    handlers: [],
    bindings: [],
    body: EMPTY_BODY,
    placeholder: undefined,
    at,
  };
}

export function compileControl(unit: Unit, element: Element, scope: IdScope): ControlPlan | undefined {
  const { diagnostics } = unit;
  const { at } = element;
  if (isHeadTagHolder(element))
    return { ...implicitControl(HeadTagHolder, at), body: compileBody(unit, element.children, scope) };
  if (isContentTag(element))
    return diagnostics.error(
      at,
      'invalid-content',
      '<asp:Content> can stand only at the top level of a page or master.',
    );
  const type = unit.tags.resolve(element, unit.kind === 'skin' ? 'warn' : 'error');
  const idAttribute = attributeNamed(element, 'id');
  const id = idAttribute && declareID(unit, idAttribute, scope);
  const field =
    id !== undefined && !scope.isTemplate ? unit.fields.push({ id, type, at: idAttribute?.valueAt ?? at }) - 1 : -1;
  if (!type) return reportTagsInside(unit, element);
  if (!isControlClass(type))
    return diagnostics.error(at, 'misplaced-content', `<${element.name}> is not a control. It belongs inside one.`);

  const markup = type.prototype instanceof TemplateControl ? type.prototype[MARKUP] : undefined;
  // Sealed state names a page by its shape, and in the first format a table's tags had no classes of their own.
  const isGeneric = type.prototype instanceof HtmlGenericControl && !element.name.includes(':');
  unit.shape += `<${(isGeneric ? HtmlGenericControl : type).name} ${id} ${markup?.signature}`;
  const draft = new Draft(type);
  if (type.prototype instanceof HtmlControl && !element.name.includes(':')) {
    draft.set(draft.schema.slot('tagName') as Slot, element.name.toLowerCase(), at);
  }
  applyAttributes(
    unit,
    draft,
    element.attributes.filter((attribute) => attribute !== idAttribute),
  );
  const placeholder = type === ContentPlaceHolder ? declarePlaceholder(unit, element, id) : undefined;
  const compileInside = () => compileContents(unit, draft, element, scope);
  const body = type.namingContainer ? unit.ids.inside(compileInside) : compileInside();
  unit.shape += '>';
  if (type.themeable)
    unit.skinUses.push({
      type,
      skinID: String(draft.get('skinID') ?? ''),
      at: attributeNamed(element, 'skinid')?.valueAt ?? at,
    });

  const [assignments, handlers] = [orNone(draft.assignments), orNone(draft.handlers)];
  const { bindings } = draft;
  const layer = markup ? Layer.merge(markup.layer, draft.toLayer(), 'theme') : draft.toLayer();
  const lazy = body.render ? undefined : lazyClassOf(type, layer);
  return { type, layer, assignments, id, lazy, field, handlers, bindings, body, placeholder, at };
}

function declareID(unit: Unit, { value, valueAt }: Attribute, scope: IdScope): string | undefined {
  const { diagnostics } = unit;
  if (value === '') return undefined;
  if (!IDENTIFIER.test(value) || value.includes('$')) {
    return diagnostics.error(
      valueAt,
      'invalid-id',
      `"${value}" is not an ID. Use letters, digits and _, and start with a letter or _.`,
    );
  }
  const earlier = scope.ids.get(value.toLowerCase());
  if (earlier)
    return diagnostics.error(
      valueAt,
      'duplicate-id',
      `The ID "${value}" is already used at ${describePosition(earlier)}.`,
    );
  scope.ids.set(value.toLowerCase(), valueAt);
  unit.ids.declare(value);
  return value;
}

function declarePlaceholder(unit: Unit, element: Element, id: string | undefined): string | undefined {
  const { diagnostics, placeholders } = unit;
  if (unit.kind !== 'master')
    return diagnostics.error(element.at, 'invalid-content', 'Only a master can have a ContentPlaceHolder.');
  if (id === undefined) {
    return attributeNamed(element, 'id')?.value
      ? undefined
      : diagnostics.error(element.at, 'invalid-content', 'A ContentPlaceHolder needs an ID.');
  }
  if (placeholders.has(id.toLowerCase()))
    return diagnostics.error(element.at, 'invalid-content', `There are two placeholders named "${id}".`);
  placeholders.set(id.toLowerCase(), id);
  return id.toLowerCase();
}

/** What an unknown control holds cannot be compiled, but the controls in it can still be looked up. */
export function reportTagsInside(unit: Unit, element: Element): undefined {
  for (const child of element.children) {
    if (child.kind !== 'element' || unit.kind === 'skin') continue;
    const type = unit.tags.resolve(child);
    const id = attributeNamed(child, 'id');
    if (id) unit.ids.declare(id.value);
    if (type === ContentPlaceHolder) declarePlaceholder(unit, child, id && declareID(unit, id, templateScope()));
    reportTagsInside(unit, child);
  }
}
