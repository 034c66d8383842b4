import t from 'tap';
import { openPage, siteWith } from '../../support/site.js';

// Details of the HTML and of the order of events that old style sheets, scripts and handlers rely on.

const ROWS = "[1, 2, 3, 4, 5].map((id) => ({ id, name: 'n' + id, seen: true }))";
const bind = `Page_Load() { if (!this.isPostBack) { this.list.dataSource = ${ROWS}; this.list.dataBind(); } }`;

t.test('grid lines bring a border attribute only when no width in pixels is set', async (t) => {
  const tables = ['', 'BorderWidth="2px"', 'BorderWidth="1em"'].map(
    (width, index) => `<asp:Table runat="server" ID="t${index}" GridLines="Both" ${width} />`,
  );
  const v = await openPage(t, tables.join(''));
  t.same(
    [0, 1, 2].map((index) => v.attr(`#t${index}`, 'border')),
    ['1', null, '1'],
  );
});

t.test("a DetailsView's inputs are numbered from ctl01 and titled by their headers", async (t) => {
  const body = `<asp:DetailsView runat="server" ID="list" DefaultMode="Edit" AutoGenerateRows="false"><Fields>
    <asp:BoundField DataField="name" HeaderText="Name" /><asp:CheckBoxField DataField="seen" HeaderText="Seen" />
    </Fields></asp:DetailsView>`;
  const v = await openPage(t, body, { script: bind });
  const names = () => ['input[title=Name]', 'span[title=Seen] > input'].map((input) => v.attr(input, 'name'));
  t.same(names(), ['list$ctl01', 'list$ctl02']);
  await v.fill('input[title=Name]', 'typed').submit();
  t.same([...names(), v.value('input[title=Name]')], ['list$ctl01', 'list$ctl02', 'typed']);
});

t.test("fields write addresses relative to the browser's, from the folder of the grid's own file", async (t) => {
  const site = await siteWith(t, {
    'pages/frames/Site.master':
      '<%@ Master %><form runat="server"><asp:ContentPlaceHolder runat="server" ID="main" /></form>',
    'pages/shop/List.page': `<%@ Page MasterPageFile="~/frames/Site.master" %><script runat="server">${bind}</script>
      <asp:Content runat="server" ContentPlaceHolderID="main">
      <asp:GridView runat="server" ID="list" AutoGenerateColumns="false"><Columns>
        <asp:HyperLinkField Text="Show" DataNavigateUrlFields="id" DataNavigateUrlFormatString="Show.page?id={0}" />
        <asp:ImageField DataImageUrlField="id" DataImageUrlFormatString="~/photos/{0}.png" />
      </Columns></asp:GridView></asp:Content>`,
  });
  const v = await site.open('/shop/List.page');
  t.same([v.attr('td a', 'href'), v.attr('td img', 'src')], ['Show.page?id=1', '../photos/1.png']);
});

t.test('a ListView has its layout before DataBinding, and numbers its groups from 0', async (t) => {
  const body = `<asp:ListView runat="server" ID="list" GroupItemCount="3" OnLayoutCreated="made" OnDataBinding="binding">
      <LayoutTemplate><asp:PlaceHolder runat="server" ID="groupPlaceholder" /></LayoutTemplate>
      <GroupTemplate><p runat="server" id="group"><asp:PlaceHolder runat="server" ID="itemPlaceholder" /></p></GroupTemplate>
      <GroupSeparatorTemplate><hr runat="server" id="rule" /></GroupSeparatorTemplate>
      <ItemTemplate><asp:Label runat="server" Text="<%# Item.id %>" /></ItemTemplate>
    </asp:ListView><asp:Label runat="server" ID="said" />`;
  const script = `${bind} made() { this.said.text += 'layout '; } binding() { this.said.text += 'binding'; }`;
  const v = await openPage(t, body, { script });
  t.equal(v.text('#said'), 'layout binding');
  await v.submit();
  t.same(v.texts('#list_ctrl0_group, #list_ctrl1_rule + #list_ctrl2_group'), ['123', '45']);
});

t.test('a numeric pager sets its link to further pages apart by two spaces', async (t) => {
  const body = `<asp:ListView runat="server" ID="list"><ItemTemplate>.</ItemTemplate></asp:ListView>
    <asp:DataPager runat="server" PagedControlID="list" PageSize="1">
      <Fields><asp:NumericPagerField ButtonCount="2" /></Fields></asp:DataPager>`;
  const v = await openPage(t, body, { script: bind });
  t.match(v.html, />2<\/a>(?:&nbsp;|\u00a0){2}<a[^>]*>\.\.\.</);
});
