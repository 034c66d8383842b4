import { REQUEST_EVENTS } from '../../../../site/app-code.ts';
import type { Table } from '../signatures.ts';

const ENCODING = {
  'string HtmlEncode(object)': '@HttpUtility.htmlEncode($0)',
  'string HtmlDecode(string)': '@HttpUtility.htmlDecode($0)',
  'string UrlEncode(string)': '@HttpUtility.urlEncode($0)',
  'string UrlDecode(string)': '@HttpUtility.urlDecode($0)',
};

const CLOSE = { 'void Close()': '', 'void Dispose()': '' };
const TRACE = { 'TraceContext Trace': '@TraceContext.shared' };

const APPLICATION_EVENTS = [...Object.values(REQUEST_EVENTS).flat(), 'Application_Error'].map((name) =>
  name.replace('Application_', ''),
);

export const WEB: Table = {
  HttpServerUtility: {
    ...ENCODING,
    'string MachineName': '@Environment.machineName',
    'void Execute(string, StringWriter)': 'await $this.execute($0, @writerInto($1))',
  },
  HostingEnvironment: {
    'static string ApplicationPhysicalPath': '@HttpRuntime.appDomainAppPath',
    'static string ApplicationVirtualPath': '@HttpRuntime.appDomainAppVirtualPath',
    'static Cache Cache': '@HttpRuntime.cache',
    'static bool IsHosted': 'true',
  },
  HttpCacheRevalidation: Object.fromEntries(
    ['AllCaches', 'ProxyCaches', 'None'].map((name) => [`static string ${name}`, `'${name}'`]),
  ),
  HttpCachePolicy: {
    'void SetRevalidation(string)': '$this.setRevalidation($0)',
    'void SetMaxAge(TimeSpan)': '$this.setMaxAge($0)',
    'void SetProxyMaxAge(TimeSpan)': '$this.setProxyMaxAge($0)',
    // It only takes away an `Expires: -1`, which is never sent.
    'void SetAllowResponseInBrowserHistory(bool)': '',
  },
  Cache: {
    'static DateTime NoAbsoluteExpiration': '@DateTime.maxValue',
    'static TimeSpan NoSlidingExpiration': '@TimeSpan.zero',
    'void Insert(string, object, CacheDependency, DateTime, TimeSpan)': '$this.insert($*)',
    'void Insert(string, object, CacheDependency, DateTime, TimeSpan, CacheItemPriority, object)': '$this.insert($*)',
    'object Add(string, object, CacheDependency, DateTime, TimeSpan, CacheItemPriority, object)': '$this.add($*)',
  },
  EventLog: {
    'static bool SourceExists(string)': 'true',
    'static void CreateEventSource(string, string)': '',
    ...CLOSE,
  },
  TraceContext: { 'void Write(string, string=, Exception=)': '' },
  HttpRequest: {
    'string? this[string]': '$this.params.get($0)',
    'RequestCookies Cookies': '@RequestCookies.of($this)',
    'RequestFiles Files': '@RequestFiles.of($this)',
    'Stream InputStream': 'await @bodyOf($this)',
    'HttpBrowserCapabilities Browser': 'new @HttpBrowserCapabilities($this)',
    'string[] AcceptTypes': "$this.header('accept')?.split(/, */) ?? null",
    'string CurrentExecutionFilePathExtension': '@Path.getExtension($this.currentExecutionFilePath)',
    'int TotalBytes': '$this.contentLength',
    'Encoding ContentEncoding': '@Encoding.utf8',
  },
  HttpResponse: {
    'Stream OutputStream': '@Stream.from($this.outputStream)',
    'void Write(object)': '$this.write($0)',
    'void Close()': '$this.end()',
    // The response stands for its own `Headers`.
    'HttpResponse Headers': '$this',
    'void Add(string, string)': '$this.appendHeader($0, $1)',
    'string ApplyAppPathModifier(string)': '@VirtualPathUtility.toAbsolute($0)',
    'void WriteFile(string, bool)': '$this.writeFile($0)',
    'void AppendToLog(string)': '@Trace.writeLine($0)',
    'void RedirectToRoute(string, object)': '$this.redirect(@HttpContext.current.getRouteUrl($0, $1))',
    'Encoding ContentEncoding': ['@Encoding.utf8', '$this.charset = $value.webName'],
    'Encoding HeaderEncoding': ['@Encoding.utf8', ''],
    // The status line has the standard words, and no IIS replaces an answer.
    'string StatusDescription': ['@statusWordsOf($this)', ''],
    'bool TrySkipIisCustomErrors': ['true', ''],
    'void RedirectToRoute(string)': '$this.redirect(@HttpContext.current.getRouteUrl($0, {}))',
  },
  HttpPostedFile: { 'Stream InputStream': '@streamOf($this)' },
  FileUpload: { 'Stream FileContent': '@streamOf($this.postedFile)' },
  // A cookie stands for its own `Values`, since it finds a subkey in any letter case.
  HttpCookie: {
    'HttpCookie Values': '$this',
    'void Add(string, string)': '$this.set($0, $1)',
    'void Remove(string)': '$this.values.remove($0)',
    'void Clear()': "$this.value = ''",
    'int Count': '$this.values.count',
    'string[] AllKeys': '$this.values.allKeys',
    'string[] Keys': '$this.values.allKeys',
  },
  HttpApplication: {
    ...Object.fromEntries(
      APPLICATION_EVENTS.map((name) => [`event ${name}`, name.charAt(0).toLowerCase() + name.slice(1)]),
    ),
    'Profile Profile': '@ProfileManager.current',
  },
  HttpContext: {
    'Exception Error': '@exceptionOf($this.error)',
    'static object GetGlobalResourceObject(string, string)': '@globalResource($0, $1)',
    ...TRACE,
  },
  ApplicationState: { 'ApplicationState Contents': '$this', 'void Lock()': '', 'void UnLock()': '' },
  Session: { 'string[] Keys': '$this.keys()', 'object this[int]': '$this.get(@itemAt($this.keys(), $0))' },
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
  ClientScript: {
    // Every reference is registered for validation.
    'string GetPostBackClientHyperlink(Control, string, bool)': '$this.getPostBackClientHyperlink($0, $1)',
    'string GetPostBackEventReference(Control, string, bool)': '$this.getPostBackEventReference($0, $1)',
  },
  Control: { 'bool DesignMode': 'false', 'bool IsViewStateEnabled': '$this.enableViewState' },
  Page: {
    'string UnobtrusiveValidationMode': ["'None'", ''],
    'Hashtable Items': '@itemsOf($this)',
    'object GetDataItem()': '@currentDataItem($this)',
    'string ClientQueryString': 'String($this.request.queryString)',
    'bool SmartNavigation': [
      '$this.maintainScrollPositionOnPostBack',
      '$this.maintainScrollPositionOnPostBack = $value',
    ],
    // Every browser gets the same markup, and no control needs a form to render.
    'string ClientTarget': ["''", ''],
    'void VerifyRenderingInServerForm(Control)': '',
    'void RegisterStartupScript(string, string)': '$this.clientScript.registerStartupScript($0, $1)',
    'void RegisterClientScriptBlock(string, string)': '$this.clientScript.registerClientScriptBlock($0, $1)',
    'void RegisterHiddenField(string, string)': '$this.clientScript.registerHiddenField($0, $1)',
    'bool IsStartupScriptRegistered(string)': '$this.clientScript.isStartupScriptRegistered($0)',
    'bool IsClientScriptBlockRegistered(string)': '$this.clientScript.isClientScriptBlockRegistered($0)',
    'string GetPostBackEventReference(Control, string=)': '$this.clientScript.getPostBackEventReference($*)',
    'string GetPostBackClientHyperlink(Control, string)': '$this.clientScript.getPostBackClientHyperlink($*)',
  },
  TemplateControl: {
    'string MapPath(string)': '$this.server.mapPath($0)',
    'object Eval(string)': '@fieldOf(@currentDataItem($this), $0)',
    'string Eval(string, string)': '@formattedField(@currentDataItem($this), $0, $1)',
    'string TemplateSourceDirectory': "@VirtualPathUtility.removeTrailingSlash($this.resolveUrl('./'))",
    ...TRACE,
  },
  HtmlForm: {
    'string Name': '$this.uniqueID',
    'string Target': ["$this.attributes.get('target')", "$this.attributes.set('target', $value)"],
  },
  Collection: { 'void CopyTo(object[], int)': '@Lists.copyTo([...$this], $0, $1)' },
  WebControl: { 'bool HasAttributes': '$this.attributes.count > 0' },
  CommandEventArgs: {
    'object CommandArgument': '$this.commandArgument',
    'CommandEventArgs new(string, int)': 'new @CommandEventArgs($0, String($1))',
  },
  // Validators here need no jQuery, whichever is chosen.
  ValidationSettings: { 'static string UnobtrusiveValidationMode': ["'None'", ''] },
  UnobtrusiveValidationMode: { 'static string None': "'None'", 'static string WebForms': "'WebForms'" },
  HtmlHead: {
    'string Description': ['$this.page.metaDescription', '$this.page.metaDescription = $value'],
    'string Keywords': ['$this.page.metaKeywords', '$this.page.metaKeywords = $value'],
  },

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
    // It only spaces the markup.
    'int Indent': ['0', ''],
    ...CLOSE,
  },
};
