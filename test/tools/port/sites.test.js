import t from 'tap';
import { csharpPage, port, within } from '../../support/port.js';

const SAID = '<asp:Label runat="server" ID="said" />';
const saying = (name, value, options) =>
  csharpPage(name, SAID, `protected void Page_Load(object sender, EventArgs e) { said.Text = ${value}; }`, options);

t.test('a Web Application, with its libraries, Global.asax, modules, handlers and web methods', async (t) => {
  const ported = await port(t, {
    'Core/Core.csproj':
      '<Project><ItemGroup><ProjectReference Include="..\\model\\MODEL.csproj" /></ItemGroup></Project>',
    'Core/Shape.cs': `namespace Core { public abstract class Shape { public abstract string Name { get; } public static Shape Make() { return new Square(); } } }`,
    'Core/Square.cs': `namespace Core { public class Square : Shape { public override string Name { get { return Model.Item.Word; } } } }`,
    'Core/Tile.cs': `namespace Core { public class Item : Square { } }`,
    'Core/obj/Debug/Temporary.cs': 'class Temporary { }',
    'Model/Model.csproj': '<Project />',
    'Model/Item.cs': Buffer.from(
      'namespace Model { public class Item { public const string Word = "carré"; } }',
      'latin1',
    ),
    'Unused/Unused.csproj': '<Project />',
    'Unused/Unused.cs': 'class Unused { }',
    ...within('old', {
      'Web.csproj': '<Project><ItemGroup><ProjectReference Include="..\\Core\\Core.csproj" /></ItemGroup></Project>',
      'Web.config': `<configuration><system.web><httpModules><add name="Stamp" type="Shop.Stamp, Shop" /></httpModules></system.web></configuration>`,
      'bin/Shop.dll': 'MZ',
      'Images/logo.gif': Buffer.from([0x47, 0xff, 0]),
      'Global.asax': '<%@ Application Codebehind="Global.asax.cs" Inherits="Shop.Global" Language="C#" %>',
      'Global.asax.cs': `using System; namespace Shop { public class Global : System.Web.HttpApplication {
        protected void Application_Start(object sender, EventArgs e) { Application["visits"] = 40; }
        void Session_Start(object sender, EventArgs e) { Application.Lock(); Application["visits"] = (int)Application["visits"] + 1; Application.UnLock(); }
        void Session_End(object sender, EventArgs e) { Application["visits"] = 0; }
        void Application_Error(object sender, EventArgs e) { } } }`,
      'Classes/Stamp.cs': `using System; using System.Web; namespace Shop { public class Stamp : IHttpModule {
        public void Init(HttpApplication application) { application.BeginRequest += new EventHandler(Begin); }
        void Begin(object sender, EventArgs e) { ((HttpApplication)sender).Response.AppendHeader("X-Stamp", "yes"); }
        public void Dispose() { } } }`,
      'Classes/BasePage.cs': Buffer.from(
        `\uFEFFnamespace Shop { public class BasePage : System.Web.UI.Page { protected override void OnLoad(System.EventArgs e) { Title = "Ünder"; base.OnLoad(e); } } }`,
        'utf16le',
      ),
      'Bare.aspx': '<%@ Page Inherits="Shop.BasePage" %><html><head runat="server"></head></html>',
      'Default.aspx': `<%@ Page Language="C#" CodeBehind="Default.aspx.cs" Inherits="Shop._Default" %><html><head runat="server"></head>${SAID}</html>`,
      'Default.aspx.designer.cs':
        'namespace Shop { public partial class _Default { protected global::System.Web.UI.WebControls.Label said; } }',
      'Default.aspx.cs': `using System; using System.Web.Services; using Core; namespace Shop {
        public class Line { public string Name { get; set; } public decimal Price { get; set; } }
        public partial class _Default : BasePage {
          protected void Page_Load(object sender, EventArgs e) { said.Text = Shape.Make().Name + " " + Application["visits"] + More(); }
          [WebMethod] public static Line Double(Line line) { line.Price *= 2; return line; } } }`,
      'Default.More.cs': 'namespace Shop { partial class _Default { string More() { return "!"; } } }',
      'Ping.ashx': `<%@ WebHandler Language="C#" Class="Ping" %>
        using System.Web; public class Ping : IHttpHandler {
          public void ProcessRequest(HttpContext context) { context.Response.ContentType = "text/plain"; context.Response.Write(context.Request["n"] == null); }
          public bool IsReusable { get { return false; } } }`,
      'Sums.asmx': '<%@ WebService Language="C#" CodeBehind="~/Classes/Sums.cs" Class="Shop.Sums" %>',
      'Classes/Sums.cs': `using System.Web.Services; namespace Shop { [System.Web.Script.Services.ScriptService] public class Sums : WebService {
        [WebMethod] public int Half(int number) { return number / 2; } } }`,
    }),
  });
  t.same(ported.report.gaps, []);
  t.same(ported.report.guessed, ['../Model/Item.cs']);
  t.same(ported.report.libraries, ['../Core', '../Model']);
  t.same(
    ported.report.risks.map(({ cause }) => cause),
    ['Postback never calls Session_End'],
  );
  for (const name of [
    'bin',
    'Web.csproj',
    'Default.aspx.designer.ts',
    'Default.aspx.cs',
    'App_Code/Core/obj',
    'App_Code/Unused',
    'Global.asax',
  ])
    t.notOk(ported.has(name), name);
  t.same(await ported.problems(), ['Web.config old-rendering', 'Web.config ignored-config']);

  const site = await ported.serve();
  const page = await site.open('/Default.aspx');
  t.equal(page.text('#said'), 'carré 41!', site.log);
  t.equal(page.headers['x-stamp'], 'yes');
  t.equal((await site.open('/Bare.aspx')).text('title'), 'Ünder');
  t.equal((await page.call('/Ping.ashx')).text, 'True');
  t.same((await page.call('/Default.aspx/Double', { json: { line: { Name: 'Tar', Price: 1.25 } } })).json(), {
    d: { Name: 'Tar', Price: 2.5 },
  });
  t.same((await page.call('/Sums.asmx/Half', { json: { number: 7 } })).json(), { d: 3 });
});

t.test('a page whose guard cannot be ported stays shut, and the others work', async (t) => {
  const ported = await port(t, {
    'Rules/AssemblyInfo.cs': '',
    'Rules/Words.cs': 'namespace Harbour.Rules { public static class Words { public static string Open = "open"; } }',
    ...within('old', {
      ...saying('Fine', 'Harbour.Rules.Words.Open'),
      ...saying('OnLostBase', '"secret"', { base: 'Acme.SecurePage' }),
      ...saying('OnBrokenBase', '"secret"', { base: 'Guarded' }),
      'App_Code/Guarded.cs':
        'public class Guarded : System.Web.UI.Page { protected override void OnInit(EventArgs e { Check(); }',
      'InheritsBroken.aspx': '<%@ Page Language="C#" Inherits="Guarded" %>secret',
      'Compiled.aspx': '<%@ Page Language="C#" CodeBehind="Compiled.aspx.cs" Inherits="Shop.Compiled" %>secret',
      'BrokenScript.aspx': '<%@ Page Language="C#" %><script runat="server">void Page_Load( { </script>secret',
      'BrokenBlock.aspx': '<%@ Page Language="C#" %><% if (!User.IsInRole("a") { %>secret<% } %>',
      ...csharpPage(
        'BrokenBody',
        'secret',
        'void Page_Load(object sender, EventArgs e) { if (!Allowed( Response.End(); }',
      ),
      ...csharpPage(
        'Swallows',
        'secret',
        'void Page_Load(object sender, EventArgs e) { try { Acme.Demand(); } catch { } }',
      ),
      ...csharpPage(
        'Marked',
        'secret',
        '[PrincipalPermission(SecurityAction.Demand, Role = "a")] void Page_Load(object sender, EventArgs e) { }',
      ),
      ...csharpPage(
        'Overrides',
        'secret',
        'public override void ProcessRequest(HttpContext context) { context.Response.End(); }',
      ),
    }),
  });
  const site = await ported.serve();
  t.equal((await site.open('/Fine.aspx')).text('#said'), 'open', site.log);
  for (const name of [
    'OnLostBase',
    'OnBrokenBase',
    'InheritsBroken',
    'Compiled',
    'BrokenScript',
    'BrokenBlock',
    'BrokenBody',
    'Swallows',
    'Marked',
    'Overrides',
  ]) {
    const page = await site.open(`/${name}.aspx`);
    t.equal(page.status, 500, name);
    t.notMatch(page.html, 'secret', name);
  }
  t.match(ported.read('App_Code/Guarded.ts'), '// public class Guarded : System.Web.UI.Page {');
  t.match(ported.read('BrokenBody.aspx.ts'), 'if (!Allowed( Response.End();');
});

t.test('a Global.asax whose class has no source keeps the site from serving', async (t) => {
  const files = { 'Global.asax': '<%@ Application Inherits="Shop.Global" %>', 'Default.aspx': 'secret' };
  const ported = await port(t, within('old', files));
  t.match(ported.report.gaps, [{ cause: 'Shop.Global has no source here' }]);
  const answer = await ported.serve().then(
    (site) => site.open('/Default.aspx'),
    () => ({ status: 500 }),
  );
  t.equal(answer.status, 500);
});

t.test('a module without source that may decide who gets in shuts the site', async (t) => {
  const ported = await port(
    t,
    within('old', {
      'Web.config': `<configuration><system.webServer><modules><add name="a" type="Acme.SsoModule" /><add name="b" type="Elmah.ErrorLogModule" /></modules></system.webServer></configuration>`,
      'Default.aspx': 'secret',
    }),
  );
  t.match(ported.report, {
    gaps: [{ places: [{ code: /Acme\.SsoModule/ }] }],
    risks: [{ places: [{ code: /Elmah/ }] }],
  });
  t.equal((await (await ported.serve()).open('/Default.aspx')).status, 500);
});
