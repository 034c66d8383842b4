import t from 'tap';
import { csharpPage, port, within } from '../../support/port.js';

const labels = (...ids) => ids.map((id) => `<asp:Label runat="server" ID="${id}" />`).join('');
const NAME = `<i>O'Neil & co</i>`;

const ported = await port(
  t,
  within('old', {
    'App_Code/Parts.cs': `using System.Text;
      public class Parts {
        public static string Bold(string text) { return "<b>" + text + "</b>"; }
        public static void AddItem(StringBuilder list, string text) { list.Append("<li class='"); list.Append(text); list.Append("'>").Append(text).Append("</li>"); }
        public string Name { get; set; }
        public string Link { get { return string.Format("<a title=\\"{0}\\">{0}</a>", Name); } }
      }`,
    ...csharpPage(
      'Show',
      `${labels('direct', 'variable', 'built', 'helped', 'encoded', 'lines', 'plain', 'compared', 'joined', 'cut', 'flash', 'one', 'two')}
      <asp:Label runat="server" ID="added" Text="<u>first</u>" />
      <asp:HyperLink runat="server" ID="script" Text="Go" /><asp:DropDownList runat="server" ID="choice" />
      <p id="block"><%= Parts.Bold(name) %></p><p id="colon"><%: Parts.Bold("x") %></p><p id="written"><% Response.Write("<b>" + name + "</b>"); %></p>
      <asp:Repeater runat="server" ID="rows"><ItemTemplate><p class="row"><%# Eval("Link") %></p></ItemTemplate></asp:Repeater>
      <div id="alert"><% Response.Write("<script>say('" + name + "')</" + "script>"); %></div>`,
      `protected string name;
      void Say(Label label, string message) { label.Text = message; }
      protected void Page_Load(object sender, EventArgs e) {
        name = Request.QueryString["name"];
        direct.Text = "<b>" + name + "</b>";
        string text = "<b>"; text += name; text = text + "</b>";
        variable.Text = text;
        compared.Text = (text == "<b>plain</b>").ToString();
        StringBuilder list = new StringBuilder("<ul>");
        Parts.AddItem(list, name);
        list.AppendFormat("<li>{0,1}</li></ul>", name);
        built.Text = list.ToString();
        helped.Text = Parts.Bold(Parts.Bold(name));
        string safe = Server.HtmlEncode(name);
        encoded.Text = "<b>" + safe + HttpUtility.HtmlEncode(name) + "</b>";
        lines.Text = (name + "\\n" + name).Replace("\\n", "<br />");
        plain.Text = name;
        added.Text += "<br>" + name;
        List<string> items = new List<string>();
        items.Add("<b>" + name + "</b>"); items.Add(name);
        joined.Text = string.Join("<br>", items.ToArray());
        string tail = "<b>" + name + "</b>, ";
        cut.Text = tail.Substring(0, tail.Length - 2);
        Session["flash"] = "<b>" + name + "</b>";
        flash.Text = (string)Session["flash"];
        Say(one, "<b>bold</b>"); Say(two, name);
        script.NavigateUrl = "javascript:history.back()";
        choice.Items.Add("<Select>");
        rows.DataSource = new Parts[] { new Parts { Name = name } };
        rows.DataBind();
      }`,
    ),
  }),
);
const site = await ported.serve();
const page = await site.open(`/Show.aspx?name=${encodeURIComponent(NAME)}`);

t.test('it is whole, and passes check', async (t) => {
  t.same(ported.report.gaps, []);
  t.same(await ported.problems(), []);
  t.equal(page.status, 200, site.log);
});

t.test("a literal's markup stays markup, and a value joined into it is text", async (t) => {
  for (const id of ['direct', 'variable', 'helped b', 'block', 'written', 'joined', 'cut', 'flash'])
    t.equal(page.text(`#${id} b`), NAME, id);
  t.same(page.texts('#built li'), [NAME, NAME]);
  t.equal(page.attr('#built li:first-child', 'class'), NAME);
  t.equal(page.attr('.row a', 'title'), NAME);
  t.equal(page.count('i'), 0);
});

t.test('nothing is encoded twice', async (t) => {
  t.equal(page.text('#encoded b'), NAME + NAME);
  t.equal(page.text('#added u'), 'first');
  t.equal(page.text('#added'), `first${NAME}`);
  t.equal(page.text('#colon'), '<b>x</b>');
});

t.test('text that gains markup is still text around it', async (t) => {
  t.equal(page.count('#lines br'), 1);
  t.equal(page.text('#lines'), NAME + NAME);
  t.equal(page.text('#cut'), NAME);
});

t.test('one method shows markup from one caller and text from another', async (t) => {
  t.equal(page.text('#one b'), 'bold');
  t.equal(page.text('#two'), NAME);
  t.equal(page.text('#plain'), NAME);
});

t.test('markup still compares as a string', async (t) => {
  t.equal((await site.open('/Show.aspx?name=plain')).text('#compared'), 'True');
});

t.test("a value in a script's string cannot end it", async (t) => {
  let said;
  new Function('say', /<div id="alert"><script>(.*?)<\/script>/.exec(page.html)[1])((text) => {
    said = text;
  });
  t.equal(said, NAME);
});

t.test('a script address that code spells out works, and a list encodes its items', async (t) => {
  t.equal(page.attr('#script', 'href'), 'javascript:history.back()');
  t.same(page.texts('#choice option'), ['<Select>']);
});
