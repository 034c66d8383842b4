import t from 'tap';
import { editorOn } from '../../support/editor.js';
import { writeSite } from '../../support/site.js';
import { CARD, PAGE, SITE, SKIN } from './site.js';

const snippets = { textDocument: { completion: { completionItem: { snippetSupport: true } } } };
const editor = await editorOn(t, writeSite(t, SITE), snippets);

async function offers(t, marked, wanted, unwanted = [], file = PAGE) {
  const labels = await editor.labels(file, marked);
  t.same(
    [...wanted, ...unwanted].filter((label) => labels.includes(label)),
    wanted,
    marked,
  );
}
const offersOnly = async (t, marked, wanted, file = PAGE) => t.same(await editor.labels(file, marked), wanted, marked);
const GRID = '<asp:GridView runat="server">';

t.test('tags', async (t) => {
  await offers(
    t,
    `${CARD}<p><‸`,
    ['asp:Label', 'my:Stars', 'uc:Card'],
    ['asp:BoundField', 'asp:WebControl', 'asp:ContentPlaceHolder'],
  );
  await offers(t, '<asp:La‸\n<asp:Button runat="server" />', ['asp:Label', 'asp:Content']);
  await offers(t, `${GRID}<‸</asp:GridView>`, ['Columns', 'HeaderStyle'], ['asp:Label']);
  await offers(t, `${GRID}<Columns><asp:‸`, ['asp:BoundField'], ['asp:Label', 'Columns']);
  await offers(t, `${GRID}<Columns><asp:TemplateField><‸`, ['ItemTemplate'], ['asp:Label']);
  await offers(t, `${GRID}<Columns><asp:TemplateField><ItemTemplate><b><‸`, ['asp:Label'], ['ItemTemplate']);
  await offers(t, '<asp:DropDownList runat="server"><‸', ['asp:ListItem'], ['asp:Label']);
  await offers(t, '<asp:UpdatePanel runat="server"><ContentTemplate><‸', ['asp:Label']);
  await offers(t, '<‸', ['asp:Label', 'my:Stars'], ['asp:SqlDataSource', 'asp:Content'], SKIN);
  await offersOnly(t, '<asp:Panel runat="server"><br><b></b></‸', ['asp:Panel']);
  for (const prose of ['a ‸', '<b>a‸</b>', '<%-- <‸ --%>', '<b title="a">"‸']) await offersOnly(t, prose, []);
});

t.test('what a completion writes', async (t) => {
  const written = async (marked, label) => {
    const { range, newText } = (await editor.complete(PAGE, marked)).find((item) => item.label === label).textEdit;
    return [range.start.character, range.end.character, newText];
  };
  t.same(await written('<asp:La‸', 'asp:Label'), [1, 7, 'asp:Label runat="server"']);
  t.same(await written('<asp:La‸bl runat="server" />', 'asp:Label'), [1, 9, 'asp:Label']);
  t.same(await written('<asp:Label Te‸', 'Text'), [11, 13, 'Text="$0"']);
  t.same(await written('<asp:Label Te‸xt="a" />', 'Text'), [11, 15, 'Text']);
  t.same(await written('<asp:Label SkinID="n‸ot" />', 'notice'), [19, 22, 'notice']);
  t.same(await written('<asp:Label SkinID="n‸ /><b id="a">', 'notice'), [19, 20, 'notice']);
});

t.test('properties and events', async (t) => {
  await offers(t, '<asp:Button ‸', ['runat', 'ID', 'Text', 'Font-Bold', 'OnClick', 'SkinID'], ['Font', 'Attributes']);
  await offers(t, '<asp:Button Text="<b>" ‸ runat="server" ID="a" />', ['CssClass'], ['runat', 'ID', 'Text']);
  await offers(t, '<my:Stars runat="server" ‸/>', ['Shape', 'OnRated', 'CssClass']);
  await offers(t, `${CARD}<uc:Card runat="server" ‸`, ['Heading', 'IsOpen']);
  await offers(t, `${GRID}<HeaderStyle ‸`, ['BackColor'], ['runat', 'ID']);
  await offers(t, '<a runat="server" ‸', ['OnServerClick']);
  await offers(t, '<asp:Button runat="server" ‸', ['SkinID', 'Text'], ['ID', 'OnClick', 'CommandName'], SKIN);
});

t.test('values', async (t) => {
  await offers(t, '<asp:TextBox runat="server" TextMode="‸', ['MultiLine', 'Password']);
  await offersOnly(t, "<asp:Label runat='server' Font-Bold='‸' />", ['true', 'false']);
  await offersOnly(t, '<my:Stars runat=server Shape=‸', ['Round', 'Pointed']);
  await offersOnly(t, `${CARD}<uc:Card runat="server" IsOpen="‸"`, ['true', 'false']);
  await offersOnly(t, '<asp:Label runat="‸"', ['server']);
  await offersOnly(t, '<asp:Label runat="server" SkinID="‸" />', ['notice']);
  await offersOnly(t, '<my:Stars runat="server" SkinID="‸', ['gold']);
  const script = '<script runat="server">save() {}</script>';
  await offersOnly(t, `${script}<asp:Button runat="server" ID="go" OnClick="‸" />`, ['go_Click', 'save']);
});

t.test('control IDs, within reach', async (t) => {
  const rest = `<asp:TextBox runat="server" ID="name" /><i id="plain"></i>
    <asp:Repeater runat="server" ID="list"><ItemTemplate><asp:TextBox runat="server" ID="inner" /></ItemTemplate></asp:Repeater>`;
  await offersOnly(t, `<asp:RequiredFieldValidator runat="server" ID="me" ControlToValidate="‸\n${rest}`, [
    'name',
    'list',
  ]);
});

t.test('directives, themes, paths and placeholders', async (t) => {
  await offers(t, '<%@ ‸', ['Page', 'Register'], ['Master']);
  await offers(t, '<%@ Page ‸ %><b>', ['Theme', 'MasterPageFile', 'Inherits'], ['runat', 'ID']);
  await offers(t, '<%@ Page %>\n<%@ Register ‸\n<%= 1 %>', ['TagPrefix', 'Src'], ['Theme']);
  await offersOnly(t, '<%@ Page %><%@ Page Theme="‸" %>', ['Day', 'Night']);
  await offersOnly(t, '<%@ Page MasterPageFile="‸', ['~/Site.master']);
  await offersOnly(t, '<%@ Register Src="pa‸" %>', ['parts/Card.control']);
  await offersOnly(t, '<asp:HyperLink runat="server" NavigateUrl="B‸" />', [
    'Behind.page',
    'Default.page',
    'App_Themes/Day/images/logo.png',
  ]);
  await offersOnly(t, '<asp:Image runat="server" ImageUrl="‸" />', ['images/logo.png'], 'App_Themes/Day/new.skin');
  await offersOnly(t, '<%@ Page MasterPageFile="Site.master" %><asp:Content ContentPlaceHolderID="‸', ['Main', 'Side']);
});

t.test('hovering shows what each theme gives, saved or not', async (t) => {
  editor.type(SKIN, '<asp:Label runat="server" SkinID="notice" ForeColor="Pink" />');
  t.equal(
    await editor.hover(PAGE, '<asp:La‸bel runat="server" />'),
    '**Label**\n\n- **Day**: `ForeColor="Navy"` `Font-Bold="true"`\n- **Night**: no skin',
  );
  t.match(await editor.hover(PAGE, '<asp:La‸bel runat="server" SkinID="notice" />'), /Day.*Green.*\n.*Night.*Pink/);
  t.match(await editor.hover(PAGE, '<asp:Label runat="server" Fore‸Color="Red" />'), /colour.*\n\n.*Day.*Navy"`$/);
  t.match(await editor.hover(PAGE, '<asp:La‸bel runat="server" EnableTheming="false" />'), /takes no skin.$/);
  editor.close(SKIN);
});

t.test('going to a definition', async (t) => {
  const leads = async (marked, ...places) =>
    t.match(await editor.definitions(PAGE, marked), { ...places, length: places.length }, marked);
  await leads('<%@ Page MasterPageFile="~/si‸te.master" %>', 'pages/Site.master: ');
  await leads(
    '<%@ Page MasterPageFile="Site.master" %><asp:Content runat="server" ContentPlaceHolderID="‸Side" />',
    'Site.master: Side"',
  );
  await leads(`${CARD}<uc:Ca‸rd runat="server" />`, 'pages/parts/Card.control: ');
  await leads('<my:St‸ars runat="server" />', 'App_Code/Stars.ts: Stars extends');
  await leads('<asp:Label runat="server" SkinID="not‸ice" />', /Day\/a.skin: .*Green/, /Night\/a.skin: .*Lime/);
  await leads('<asp:La‸bel runat="server" />', /Day\/a.skin: .*Navy/);
  await leads(
    '<asp:Label runat="server" AssociatedControlID="‸a" /><asp:TextBox runat="server" ID="a" />',
    'Default.page: a" />',
  );
});
