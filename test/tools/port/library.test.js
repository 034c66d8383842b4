// .NET's members, ported in one site and run there.
import { once } from 'node:events';
import http from 'node:http';
import path from 'node:path';
import { text } from 'node:stream/consumers';
import t from 'tap';
import { HttpVisitor } from '../../support/http-visitor.js';
import { runCli, startServer } from '../../support/server.js';
import { writeSite } from '../../support/site.js';

// Porting takes seconds, and more on a busy machine.
t.setTimeout(180_000);

const echo = http.createServer(async (request, response) => {
  response.writeHead(request.url === '/missing' ? 404 : 200, { 'content-type': 'text/plain; charset=utf-8' });
  response.end(`${request.method} ${request.headers['x-key'] ?? 'é'} ${await text(request)}`);
});
await once(echo.listen(0, '127.0.0.1'), 'listening');
t.teardown(() => echo.close());
const ECHO = `http://127.0.0.1:${echo.address().port}`;

/** The body of a method, and what it returns. The ciphers' values are the standards' own examples. */
const CASES = {
  'MapPath keeps a slash': [
    'return (Server.MapPath("~/Up/") + "a|" + Server.MapPath(".") + "|" + Server.MapPath("~/") + "|" + Server.MapPath("Up")).Replace(Server.MapPath("~"), "");',
    '/Up/a||/|/Up',
  ],
  'the configuration': [
    'return ConfigurationManager.ConnectionStrings["Db"].ProviderName + " " + Application["price"];',
    'Mono.Data.Sqlite 1,5',
  ],
  'JSON has the names as they were': ['return new JavaScriptSerializer().Serialize(new Line());', '{"UnitPrice":3}'],
  "a parameter's source": [
    'var p = new QueryStringParameter("a", TypeCode.Int32, "id"); return p.QueryStringField + "|" + p.DefaultValue + "|" + p.Type;',
    'id||Int32',
  ],
  "a source's command": [
    `src.Inserting += (s, e) => {
       e.Command.Parameters["@name"].Value = "Fig";
       e.Command.CommandText += " RETURNING Id";
       var id = new SqlParameter("@Id", SqlDbType.Int); id.Direction = ParameterDirection.Output; e.Command.Parameters.Add(id);
     };
     string seen = ""; src.Inserted += (s, e) => { seen = e.Command.Parameters["@Id"].Value.ToString(); };
     new SqlCommand("CREATE TABLE Goods (Id INTEGER PRIMARY KEY, Name TEXT)", Db()).ExecuteNonQuery();
     src.Insert();
     SqlDataReader reader = (SqlDataReader)src.Select(DataSourceSelectArguments.Empty); reader.Read();
     return seen + reader["Name"] + ((DataView)src.Select(DataSourceSelectArguments.Empty))[0]["Name"];`,
    '1FigFig',
  ],
  'typed columns, a page of rows, and Eval in code': [
    `var table = new DataTable(); table.Columns.Add("N", typeof(int)); table.Columns.Add(new DataColumn("S", Type.GetType("System.String")));
     for (int n = 1; n <= 5; n++) table.Rows.Add(n, "s");
     var paged = new PagedDataSource(); paged.DataSource = table.DefaultView; paged.AllowPaging = true; paged.PageSize = 2; paged.CurrentPageIndex = 1;
     list.DataSource = paged; list.DataBind();
     return Html(list) + paged.PageCount + paged.IsLastPage + (table.Columns[0].DataType == typeof(int)) + table.DefaultView.ToTable(true, "S").Rows.Count;`,
    '[6s][8s]3FalseTrue1',
  ],
  'the cache': [
    `Cache.Insert("a", 1, null, Cache.NoAbsoluteExpiration, TimeSpan.FromMinutes(1));
     Cache.Insert("b", 2, null, DateTime.Now.AddSeconds(-1), Cache.NoSlidingExpiration);
     return Cache.Add("a", 3, null, DateTime.Now.AddHours(1), TimeSpan.Zero, CacheItemPriority.High, null) + "|" + Cache["b"];`,
    '1|',
  ],
  cookies: [
    `var c = new HttpCookie("c"); c.Values["a"] = "1"; c.Values.Add("b", "2"); c.Values.Remove("a"); Request.Cookies.Add(c);
     string before = Request.Cookies["C"].Value + c.Values.Count; Request.Cookies.Remove("c"); return before + (Request.Cookies["c"] == null);`,
    'b=21True',
  ],
  "a page's items": ['Items["a"] = 1; Trace.Write("a"); return Page.Items["a"] + "|" + Context.Items["a"];', '1|'],
  "controls' interfaces": [
    'Control c = new Label(); ((ITextControl)c).Text = "a"; return (c as ITextControl).Text + (c is IButtonControl);',
    'aFalse',
  ],
  'accounts and profiles': [
    `MembershipCreateStatus status; MembershipUser user = Membership.CreateUser("eve", "long pass word 1!", "e@a.test", null, null, true, out status);
     Guid key = (Guid)user.ProviderUserKey;
     ProfileCommon profile = Profile.GetProfile("eve"); profile.Nick = "Evie"; profile.Save();
     return status + Membership.GetUser(key).UserName + ProfileBase.Create("eve")["Nick"] + Membership.ValidateUser("eve", user.ResetPassword());`,
    'SuccesseveEvieTrue',
  ],
  mail: [
    `var m = new MailMessage("a@a.test", "b@a.test, \\"C, D\\" <c@a.test>"); m.To.Add("e@a.test,f@a.test");
     m.Attachments.Add(new Attachment(new MemoryStream(new byte[] { 1 }), "a.bin"));
     var client = new SmtpClient(); client.DeliveryMethod = SmtpDeliveryMethod.Network; client.UseDefaultCredentials = false; client.Timeout = 900;
     return m.To.Count + m.To[1].DisplayName + m.From.Host;`,
    '4C, Da.test',
  ],
  'settings that are not needed, and long constructors': [
    `ValidationSettings.UnobtrusiveValidationMode = UnobtrusiveValidationMode.None; UnobtrusiveValidationMode = System.Web.UI.UnobtrusiveValidationMode.None;
     var p = new SqlParameter("@a", SqlDbType.Int, 4, ParameterDirection.InputOutput, false, 0, 0, "", DataRowVersion.Current, 7);
     return p.Direction + "" + p.Value + new CommandEventArgs("a", 1).CommandArgument + (int)HttpStatusCode.Gone;`,
    'InputOutput71410',
  ],
  AES: [
    `var aes = new RijndaelManaged(); aes.Mode = CipherMode.ECB; aes.Padding = PaddingMode.None; aes.Key = Hex("000102030405060708090a0b0c0d0e0f");
     return BitConverter.ToString(aes.CreateEncryptor().TransformFinalBlock(Hex("00112233445566778899aabbccddeeff"), 0, 16), 0, 4);`,
    '69-C4-E0-D8',
  ],
  'DES through streams': [
    `var des = new DESCryptoServiceProvider(); byte[] key = Hex("133457799bbcdff1"); var kept = new MemoryStream();
     using (var stream = new CryptoStream(kept, des.CreateEncryptor(key, new byte[8]), CryptoStreamMode.Write)) stream.Write(Hex("0123456789abcdef"), 0, 8);
     var back = new CryptoStream(new MemoryStream(kept.ToArray()), des.CreateDecryptor(key, new byte[8]), CryptoStreamMode.Read);
     return BitConverter.ToString(kept.ToArray(), 0, 4) + " " + back.Read(new byte[20], 0, 20);`,
    '85-E8-13-54 8',
  ],
  'time zones': [
    `var zone = TimeZoneInfo.FindSystemTimeZoneById("Eastern Standard Time");
     return TimeZoneInfo.ConvertTimeFromUtc(new DateTime(2021, 7, 1, 12, 0, 0), zone).Hour + " " + TimeZoneInfo.ConvertTimeToUtc(new DateTime(2021, 11, 7, 1, 30, 0), zone).Hour;`,
    '8 6',
  ],
  'writing XML': [
    `var text = new StringWriter(); var xml = new XmlTextWriter(text); xml.Formatting = Formatting.Indented;
     xml.WriteStartElement("a"); xml.WriteAttributeString("b", "\\""); xml.WriteElementString("c", "x&y"); xml.WriteStartElement("d"); xml.Close(); return text.ToString();`,
    '<a b="&quot;">\r\n  <c>x&amp;y</c>\r\n  <d />\r\n</a>',
  ],
  WebClient: [
    `var client = new WebClient(); string got = client.DownloadString("${ECHO}/"); client.Headers.Add("X-Key", "k"); return got + client.UploadString("${ECHO}/", "b");`,
    'GET é POST k b',
  ],
  HttpWebRequest: [
    `var request = (HttpWebRequest)WebRequest.Create("${ECHO}/missing"); request.Method = "PUT";
     using (var writer = new StreamWriter(request.GetRequestStream())) writer.Write("b");
     try { request.GetResponse(); return ""; } catch (WebException e) {
       var answer = (HttpWebResponse)e.Response;
       return answer.StatusCode + " " + (answer.StatusCode == HttpStatusCode.NotFound) + new StreamReader(answer.GetResponseStream()).ReadToEnd();
     }`,
    'NotFound TruePUT é b',
  ],
};

const USINGS =
  `Collections Collections.Generic Configuration Data Data.SqlClient Diagnostics Globalization IO Linq Net Net.Mail Security.Cryptography
  Security.Principal Text Threading Web Web.Caching Web.Profile Web.Script.Serialization Web.Security Web.UI Web.UI.WebControls Xml`
    .split(/\s+/)
    .reduce((all, name) => `${all} using System.${name};`, 'using System;');

const pageWith = (name, load, { markup = '', members = '' } = {}) => ({
  [`${name}.aspx`]: `<%@ Page Language="C#" CodeFile="${name}.aspx.cs" Inherits="${name}" %>${markup}`,
  [`${name}.aspx.cs`]: `${USINGS} public partial class ${name} : Page { protected void Page_Load(object sender, EventArgs args) { ${load} } ${members} }`,
});

const bodies = Object.values(CASES).map(([body]) => body);
const old = writeSite(t, {
  'Web.config': `<configuration>
    <connectionStrings><add name="Db" connectionString="Data Source=|DataDirectory|/a.db" providerName="Mono.Data.Sqlite" /></connectionStrings>
    <system.web><authentication mode="Forms"><forms loginUrl="Enter.aspx" /></authentication><globalization culture="de-DE" />
    <anonymousIdentification enabled="true" /><profile><properties><add name="Nick" allowAnonymous="true" /></properties></profile></system.web>
    <location path="Staff.aspx"><system.web><authorization><allow roles="staff" /><deny users="*" /></authorization></system.web></location>
    </configuration>`,
  'Up/Note.txt': 'note',
  'App_Code/Line.cs': 'public class Line { public int UnitPrice = 3; }',
  'Global.asax': '<%@ Application Language="C#" Inherits="Global" %>',
  'App_Code/Global.cs': `${USINGS} public class Global : HttpApplication {
    void Application_Start(object sender, EventArgs e) { Application["price"] = (1.5).ToString(); }
    void Application_BeginRequest(object sender, EventArgs e) {
      if (Request["culture"] != null) Thread.CurrentThread.CurrentCulture = new CultureInfo(Request["culture"]);
    }
    void Application_AuthenticateRequest(object sender, EventArgs e) {
      HttpCookie cookie = Request.Cookies[FormsAuthentication.FormsCookieName];
      if (cookie == null) return;
      FormsAuthenticationTicket ticket = FormsAuthentication.Decrypt(cookie.Value);
      Context.User = new GenericPrincipal(new FormsIdentity(ticket), ticket.UserData.Split(','));
    }
    void Profile_MigrateAnonymous(object sender, ProfileMigrateEventArgs e) {
      ProfileCommon anonymous = Profile.GetProfile(e.AnonymousID); Profile.Nick = anonymous.Nick;
    }
  }`,
  ...pageWith(
    'Cases',
    `Response.ContentType = "text/plain";
     switch (Request["case"]) { ${bodies.map((_, at) => `case "${at}": Response.Write(Case${at}()); break;`).join('\n')} } Response.End();`,
    {
      markup: `<asp:Repeater ID="list" runat="server"><ItemTemplate>[<%# Twice() %>]</ItemTemplate></asp:Repeater>
        <asp:SqlDataSource ID="src" runat="server" ConnectionString="<%$ ConnectionStrings:Db %>" SelectCommand="SELECT * FROM Goods"
          InsertCommand="INSERT INTO Goods (Name) VALUES (@Name)"><InsertParameters><asp:Parameter Name="Name" /></InsertParameters></asp:SqlDataSource>`,
      members: `${bodies.map((body, at) => `string Case${at}() { ${body} }`).join('\n')}
        protected string Twice() { return 2 * (int)Eval("N") + DataBinder.Eval(Page.GetDataItem(), "S").ToString(); }
        SqlConnection Db() { var db = new SqlConnection(src.ConnectionString); db.Open(); return db; }
        string Html(Control c) { var text = new StringWriter(); c.RenderControl(new HtmlTextWriter(text)); return text.ToString(); }
        byte[] Hex(string s) { var all = new byte[s.Length / 2]; for (int i = 0; i < all.Length; i++) all[i] = Convert.ToByte(s.Substring(2 * i, 2), 16); return all; }`,
    },
  ),
  ...pageWith(
    'Export',
    `Response.Clear(); Response.Buffer = true; Response.Charset = ""; Response.ContentEncoding = Encoding.UTF8; Response.ContentType = Request["type"];
     grid.DataSource = new[] { "a<b" }; grid.DataBind();
     using (var text = new StringWriter()) { var writer = new HtmlTextWriter(text); grid.RenderControl(writer); Response.Output.Write(text.ToString()); }
     Response.Flush(); Response.End();`,
    {
      markup:
        '<form runat="server"><asp:GridView ID="grid" runat="server" AllowSorting="true" AutoGenerateSelectButton="true" /></form>',
      members: 'public override void VerifyRenderingInServerForm(Control control) { }',
    },
  ),
  ...pageWith(
    'Gone',
    'EventLog.WriteEntry("Shop", "gone", EventLogEntryType.Error); throw new HttpException(410, "Gone");',
  ),
  ...pageWith('Note', String.raw`Response.TransmitFile(Server.MapPath("~") + "\\up\\NOTE.txt");`),
  ...pageWith('Price', 'Response.Write((1.5).ToString() + Request.Browser.Browser + Request.Browser.MajorVersion);'),
  ...pageWith(
    'Enter',
    `if (Request["nick"] != null) Profile.Nick = Request["nick"];
     else if (Request["plain"] != null) FormsAuthentication.SetAuthCookie("bo", false);
     else {
       var ticket = new FormsAuthenticationTicket(1, "ada", DateTime.Now.AddMinutes(-10), DateTime.Now.AddMinutes(int.Parse(Request["minutes"])), false, Request["roles"]);
       Response.Cookies.Add(new HttpCookie(FormsAuthentication.FormsCookieName, FormsAuthentication.Encrypt(ticket)));
     }`,
  ),
  ...pageWith(
    'Leave',
    `if (Request["cookie"] == null) FormsAuthentication.SignOut();
     else Response.Cookies[FormsAuthentication.FormsCookieName].Expires = DateTime.Now.AddDays(-1);`,
  ),
  ...pageWith(
    'Who',
    'if (User.Identity is FormsIdentity) Response.Write(User.Identity.Name + "|" + ((FormsIdentity)User.Identity).Ticket.UserData);',
  ),
  ...pageWith('Circle', 'rows.DataBind();', {
    markup: `<form runat="server"><asp:DropDownList ID="pick" runat="server" DataSourceID="all" DataTextField="N" OnDataBinding="Page_Load" />
      <asp:Repeater ID="rows" runat="server" DataSourceID="some"><ItemTemplate>[<%# Eval("N") %>]</ItemTemplate></asp:Repeater>
      <asp:SqlDataSource ID="all" runat="server" ConnectionString="<%$ ConnectionStrings:Db %>" SelectCommand="SELECT 'a' AS N" />
      <asp:SqlDataSource ID="some" runat="server" ConnectionString="<%$ ConnectionStrings:Db %>" SelectCommand="SELECT @n AS N">
        <SelectParameters><asp:ControlParameter Name="n" ControlID="pick" /></SelectParameters></asp:SqlDataSource></form>`,
  }),
  ...pageWith('Nick', 'Response.Write(Profile.Nick);'),
  ...pageWith('Staff', ''),
});

const root = path.join(writeSite(t, {}), 'new');
const { gaps } = JSON.parse((await runCli(['port', old, root, '--json'])).stdout);
const server = await startServer(t, root);
const open = (address, visitor = new HttpVisitor(), init = {}) => visitor.open(new URL(address, server.url), init);

t.test('statements port, and do what they did', async (t) => {
  t.same(
    gaps.map(({ cause, places }) => `${cause}: ${places[0].code}`),
    [],
  );
  for (const [at, [name, [, expected]]] of Object.entries(CASES).entries()) {
    const { status, html } = await open(`Cases.aspx?case=${at}`);
    t.equal(status === 200 ? html : server.log.trim().split('\n').at(-1), expected, name);
  }
});

t.test('a grid is exported without its form', async (t) => {
  for (const type of ['application/vnd.ms-excel', 'text/html'])
    t.match((await open(`Export.aspx?type=${type}`)).html, /^\s*<div>\s*<table.*<td>a&lt;b<\/td>/s, type);
});

t.test("an HttpException's status is the answer's", async (t) => {
  t.equal((await open('Gone.aspx')).status, 410);
  t.equal((await open('Note.aspx')).html, 'note', 'a path as Windows has it');
  t.match(server.log, 'Shop: Error: gone');
});

t.test('a culture from Application_BeginRequest reaches the page', async (t) => {
  const headers = { 'user-agent': 'Mozilla/5.0 Gecko/20100101 Firefox/128.0' };
  t.equal((await open('Price.aspx', undefined, { headers })).html, '1,5Firefox128');
  t.equal((await open('Price.aspx?culture=en-GB')).html, '1.5Unknown0');
});

t.test("a list's DataBinding handler may bind what reads the list", async (t) => {
  t.match((await open('Circle.aspx')).html, '[a]');
});

t.test('a ticket', async (t) => {
  const who = async (visitor) => (await open('Who.aspx', visitor)).html;
  const ada = await open('Enter.aspx?minutes=30&roles=a,staff');
  t.match(ada.headers.getSetCookie().join('\n'), /^postback\.ticket=.*HttpOnly/m);
  t.equal(await who(ada), 'ada|a,staff');
  t.equal((await open('Staff.aspx', ada)).status, 200);
  t.equal((await open('Staff.aspx', await open('Enter.aspx?minutes=30&roles=a'))).status, 403);
  t.equal(await who(await open('Enter.aspx?minutes=-1&roles=staff')), '', 'expires');

  const altered = new HttpVisitor();
  altered.cookies.set('postback.ticket', ada.cookies.get('postback.ticket').slice(0, -4));
  t.equal((await open('Staff.aspx', altered)).status, 302, 'counts only as it was sealed');

  const late = await open('Enter.aspx?minutes=5&roles=a');
  const first = late.cookies.get('postback.ticket');
  t.equal(await who(late), 'ada|a');
  t.not(late.cookies.get('postback.ticket'), first, 'is renewed after half of its time');

  t.equal(await who(await open('Enter.aspx?plain=1', late)), 'bo|', 'gives way to a later sign-in');
  t.equal(await who(await open('Leave.aspx?cookie=1', late)), '', 'which ends with the cookie too');
  t.equal(await who(await open('Leave.aspx', ada)), '', 'ends at SignOut');
});

t.test("Profile_MigrateAnonymous reads the anonymous profile and writes the account's", async (t) => {
  const visitor = await open('Enter.aspx?plain=1', await open('Enter.aspx?nick=Bobo'));
  t.equal((await open('Nick.aspx', visitor)).html, 'Bobo');
});
