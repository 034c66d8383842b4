import { REQUEST_EVENTS } from '../../../../site/app-code.ts';
import type { Table } from '../signatures.ts';

const ENCODING = {
  'string HtmlEncode(object)': '@HttpUtility.htmlEncode($0)',
  'string HtmlDecode(string)': '@HttpUtility.htmlDecode($0)',
  'string UrlEncode(string)': '@HttpUtility.urlEncode($0)',
  'string UrlDecode(string)': '@HttpUtility.urlDecode($0)',
};

const DISPOSE = { 'void Dispose()': '' };

const APPLICATION_EVENTS = [...Object.values(REQUEST_EVENTS).flat(), 'Application_Error'].map((name) =>
  name.replace('Application_', ''),
);

export const WEB: Table = {
  HttpServerUtility: ENCODING,
  HttpRequest: {
    'string? this[string]': '$this.params.get($0)',
    'RequestCookies Cookies': '@RequestCookies.of($this)',
    'RequestFiles Files': '@RequestFiles.of($this)',
    'Stream InputStream': 'await @bodyOf($this)',
  },
  HttpResponse: {
    'Stream OutputStream': '@Stream.from($this.outputStream)',
    'void Write(object)': '$this.write($0)',
    'void Close()': '$this.end()',
    'void RedirectToRoute(string)': '$this.redirect(@HttpContext.current.getRouteUrl($0, {}))',
  },
  HttpPostedFile: { 'Stream InputStream': '@streamOf($this)' },
  FileUpload: { 'Stream FileContent': '@streamOf($this.postedFile)' },
  HttpCookie: { 'HttpCookie Values': '$this', 'void Add(string, string)': '$this.set($0, $1)' },
  HttpApplication: {
    ...Object.fromEntries(
      APPLICATION_EVENTS.map((name) => [`event ${name}`, name.charAt(0).toLowerCase() + name.slice(1)]),
    ),
    'Profile Profile': '$this.context.profile',
  },
  Profile: { 'object this[string]': ['$this.getPropertyValue($0)', '$this.setPropertyValue($0, $value)'] },
  HttpContext: { 'Exception Error': '@exceptionOf($this.error)' },
  ApplicationState: { 'void Lock()': '', 'void UnLock()': '' },
  Session: { 'string[] Keys': '$this.keys()' },
  NameValues: {
    'string[] Keys': '$this.keys()',
    'string? this[int]': '$this.get(@itemAt($this.keys(), $0))',
    'string GetKey(int)': '@itemAt($this.keys(), $0)',
  },
  DataBinder: {
    'static object Eval(object, string)': '@fieldOf($0, $1)',
    'static string Eval(object, string, string)': '@formattedField($0, $1, $2)',
    'static object GetPropertyValue(object, string)': '@fieldOf($0, $1)',
  },
  Control: { 'bool DesignMode': 'false', 'bool IsViewStateEnabled': '$this.enableViewState' },
  Page: {
    'void RegisterStartupScript(string, string)': '$this.clientScript.registerStartupScript($0, $1)',
    'void RegisterClientScriptBlock(string, string)': '$this.clientScript.registerClientScriptBlock($0, $1)',
    'void RegisterHiddenField(string, string)': '$this.clientScript.registerHiddenField($0, $1)',
    'bool IsStartupScriptRegistered(string)': '$this.clientScript.isStartupScriptRegistered($0)',
    'bool IsClientScriptBlockRegistered(string)': '$this.clientScript.isClientScriptBlockRegistered($0)',
    'string GetPostBackEventReference(Control, string=)': '$this.clientScript.getPostBackEventReference($*)',
    'string GetPostBackClientHyperlink(Control, string)': '$this.clientScript.getPostBackClientHyperlink($*)',
  },
  TemplateControl: { 'string MapPath(string)': '$this.server.mapPath($0)' },
  WebControl: { 'bool HasAttributes': '$this.attributes.count > 0' },
  CommandEventArgs: { 'object CommandArgument': '$this.commandArgument' },
  HtmlWriter: {
    'void Write(object)': '$this.text($0)',
    'void WriteLine(object)': "($this.text($0), $this.write('\\n'))",
    'void WriteLine()': "$this.write('\\n')",
    'void WriteEncodedText(string)': '$this.text($0)',
    'void WriteBreak()': "$this.write('<br />')",
    'void WriteBeginTag(string)': '$this.write(`<${$0}`)',
    'void WriteFullBeginTag(string)': '$this.write(`<${$0}>`)',
    'void WriteEndTag(string)': '$this.write(`</${$0}>`)',
    'void WriteAttribute(string, string, bool=)': '$this.write(@html` ${$0}="${$1}"`)',
    'static string TagRightChar': "@raw('>')",
    'static string SelfClosingTagEnd': "@raw(' />')",
    'HtmlWriter new(StringWriter)': '@writerInto($0)',
    'void Flush()': '',
    'void Close()': '',
    ...DISPOSE,
  },
  MailMessage: {
    'Encoding BodyEncoding': ['@Encoding.utf8', ''],
    'Encoding SubjectEncoding': ['@Encoding.utf8', ''],
    ...DISPOSE,
  },
  SmtpClient: DISPOSE,
  Roles: { 'static void DeleteCookie()': '' },
  Attachment: DISPOSE,
  Membership: {
    'static MembershipUser GetUser(Guid)': 'await @Membership.getUserByKey($0)',
    'static MembershipUser GetUser(string)': 'await @Membership.getUser($0)',
    'static MembershipUser GetUser(object)': 'await @Membership.getUserByKey($0)',
    'static MembershipUser GetUser(bool)': 'await @Membership.getUser()',
    'static MembershipUser GetUser(string, bool)': 'await @Membership.getUser($0)',
    'static MembershipUser GetUser(object, bool)': 'await @Membership.getUserByKey($0)',
  },
  SqlDataSource: { 'IEnumerable Select(DataSourceSelectArguments)': 'await $this.select($0).then(@DataView.from)' },
  DataSourceSelectArguments: { 'static DataSourceSelectArguments Empty': 'new @DataSourceSelectArguments()' },
};
