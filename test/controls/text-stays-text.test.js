import fc from 'fast-check';
import { DomUtils, parseDocument } from 'htmlparser2';
import * as postback from 'postback';
import t from 'tap';
import { holds } from '../support/properties.js';
import { openPage } from '../support/site.js';

const ATTACKS = [
  '<evil>',
  '"><evil>',
  "'><evil>",
  '" evil="',
  "' evil='",
  '</textarea></title></script></style><evil>',
  'javascript:evil()',
  ' Java\tScript:evil()',
  'data:text/html,<evil>',
  'red;evil:1',
  'a);evil:1;(',
  'a");evil:1;("',
  '}evil{',
  '{0}<evil>',
  '\r\nevil: 1',
];
const attack = fc.tuple(fc.constantFrom(...ATTACKS), fc.string({ maxLength: 3 })).map((parts) => parts.join(''));

/** Script by design, or markup that the page's author writes. */
const TRUSTED = new Set(['onClientClick', 'tagName', 'clientValidationFunction']);

// The declarations are not part of the API, but only they can show that no property is missed.
const SCHEMA = Object.getOwnPropertySymbols(postback.Component).find(({ description }) => description === 'schema');

/** The path to every text, URL and style property of a class, through its nested objects and collections. */
function textProperties(type, depth = 0) {
  return type[SCHEMA].slots.flatMap(({ name, property }) => {
    if (property.kind === 'object') return textProperties(property.class, depth).map((path) => [name, ...path]);
    if (property.kind === 'collection' && depth === 0)
      return property.itemClasses().flatMap((item) => textProperties(item, 1).map((path) => [name, item, ...path]));
    const takesText = property.kind === 'value' && !/^(?:boolean|number|date|value)$|\|/.test(property.type);
    return takesText && !TRUSTED.has(name) ? [[name]] : [];
  });
}

/** The declarations in a style attribute, once its strings and escapes are set aside. */
const declaredNames = (css) =>
  css
    .replace(/\\.|"(?:[^"\\]|\\.)*"/g, '')
    .split(';')
    .map((declaration) => declaration.split(':')[0].trim());

function isHarmless(html) {
  return DomUtils.findAll(() => true, parseDocument(html).children).every(({ name, attribs }) => {
    const urls = ['href', 'src', 'action', 'formaction', 'data-action'].map((key) =>
      (attribs[key] ?? '').replace(/\s/g, ''),
    );
    return (
      !name.startsWith('evil') &&
      !('evil' in attribs) &&
      !urls.some((url) => /^(?:javascript|data:text)/i.test(url)) &&
      !declaredNames(attribs.style ?? '').some((each) => each.includes('evil'))
    );
  });
}

const NOT_IN_A_FORM = [postback.TemplateControl, postback.HtmlForm, postback.HtmlHead];
const CONTROLS = Object.values(postback).filter(
  (type) =>
    type.prototype instanceof postback.Control &&
    !NOT_IN_A_FORM.some((base) => type === base || type.prototype instanceof base),
);

const SCRIPT = `Page_Load() {
  const control = new globalThis.probe.type();
  control.id = 'subject';
  this.spot.controls.add(control);
  if (!this.isPostBack) return globalThis.probe.prepare(control);
}`;

/** Gives a control enough to show most of its parts, and then the text. */
function prepare(control, path, text) {
  for (const [name, value] of Object.entries({
    controlToValidate: 'box',
    isValid: false,
    showFooter: true,
    allowPaging: true,
    allowSorting: true,
    pageSize: 1,
  })) {
    if (name in control) Reflect.set(control, name, value);
  }
  let holder = control;
  for (const step of path.slice(0, -1)) {
    if (typeof step === 'string') holder = holder[step];
    else {
      const item = new step();
      holder.add(item);
      holder = item;
    }
  }
  try {
    holder[path.at(-1)] = text;
  } catch {
    // A colour or a length refuses it, which is as safe.
  }
  if (!('dataSource' in control)) return;
  control.dataSource = [{ [text]: text }, { [text]: text }];
  return control.dataBind();
}

t.test('text given to any property of any control comes back as text, also from view state', async (t) => {
  const visitor = await openPage(
    t,
    '<asp:ScriptManager runat="server" /><asp:TextBox runat="server" ID="box" /><asp:PlaceHolder runat="server" ID="spot" />',
    { script: SCRIPT },
  );
  const cases = CONTROLS.flatMap((type) => textProperties(type).map((path) => ({ type, path })));
  const everything = `${ATTACKS[6]}${ATTACKS.slice(0, 6).join('')};evil:1;a);evil:1;(a");evil:1;`;
  const staysText = async ({ type, path }, text, postsBack) => {
    globalThis.probe = { type, prepare: (control) => prepare(control, path, text) };
    if (!isHarmless((await visitor.open('/')).html)) return false;
    return !postsBack || visitor.status !== 200 || isHarmless((await visitor.submit()).html);
  };
  const unsafe = [];
  let rendered = 0;
  for (const each of cases) {
    if (!(await staysText(each, everything, false)))
      unsafe.push([each.type.name, ...each.path.map((step) => step.name ?? step)].join('.'));
    if (visitor.status === 200) rendered++;
  }
  t.same(unsafe, []);
  t.ok(
    rendered > cases.length * 0.8,
    `${rendered} of ${cases.length} properties rendered; the others failed their page`,
  );
  await holds(t, 500, fc.tuple(fc.nat(cases.length - 1), attack), ([index, text]) =>
    staysText(cases[index], text, true),
  );
  t.notOk(isHarmless(`<a href="${everything}">`), 'the check itself can fail');
});

t.test('and in titles, attributes, styles, redirects, headers and cookies', async (t) => {
  const visitor = await openPage(
    t,
    '<a runat="server" id="link"></a><div runat="server" id="box"></div><a href="<%= this.text %>" title=<%= this.text %>><%= this.text %></a>',
    {
      script: `get text() { return this.request.get('text'); }
      Page_Load() {
        this.response.setCookie('kept', this.text);
        if (this.request.get('go')) this.response.redirect(this.text);
        this.title = this.metaDescription = this.box.innerHtml = this.link.innerText = this.text;
        for (const name of ['href', 'title']) this.link.attributes.set(name, this.text);
        this.box.style.set('color', this.text);
        this.clientScript.registerHiddenField('kept', this.text);
        this.response.write(this.text);
      }`,
    },
  );
  await holds(t, 200, attack, async (text) => {
    const query = `text=${encodeURIComponent(text)}`;
    const { html, cookies } = await visitor.open(`/?${query}`);
    const { headers, statusCode, body } = await visitor.site.app.inject(`/?go=1&${query}`);
    const redirectsSafely =
      statusCode === 500 || (isHarmless(body) && !/^\s*(?:javascript|data):/i.test(headers.location));
    return (
      visitor.status === 200 &&
      isHarmless(html) &&
      cookies.get('kept') === text &&
      redirectsSafely &&
      !('evil' in headers)
    );
  });
});
