import type { Table } from '../signatures.ts';

const ENCODING = ['@Encoding.utf8', ''] as const;
const DISPOSE = { 'void Dispose()': '' };

/** Users, their profiles, and mail. */
export const ACCOUNTS: Table = {
  Membership: {
    'static MembershipUser GetUser(Guid)': 'await @Membership.getUserByKey($0)',
    'static MembershipUser GetUser(string)': 'await @Membership.getUser($0)',
    'static MembershipUser GetUser(object)': 'await @Membership.getUserByKey($0)',
    'static MembershipUser GetUser(bool)': 'await @Membership.getUser()',
    'static MembershipUser GetUser(string, bool)': 'await @Membership.getUser($0)',
    'static MembershipUser GetUser(object, bool)': 'await @Membership.getUserByKey($0)',
    'static MembershipUser? CreateUser(string, string, string, string, string, bool, out MembershipCreateStatus)':
      'await @Membership.createUser($*)',
    'static List<MembershipUser> GetAllUsers(int, int, out int)': 'await @Membership.getAllUsers($*)',
    'static List<MembershipUser> FindUsersByName(string, int, int, out int)': 'await @Membership.findUsersByName($*)',
    'static List<MembershipUser> FindUsersByEmail(string, int, int, out int)': 'await @Membership.findUsersByEmail($*)',
    'static bool RequiresQuestionAndAnswer': 'false',
    'static bool EnablePasswordRetrieval': 'false',
    'static bool EnablePasswordReset': 'true',
  },
  Roles: { 'static void DeleteCookie()': '' },
  User: { 'string AuthenticationType': "($this.isAuthenticated ? 'Forms' : '')" },
  Thread: { 'static User CurrentPrincipal': ['@HttpContext.current.user', '@HttpContext.current.user = $value'] },
  FormsAuthentication: {
    'static string FormsCookieName': '@Tickets.cookieName',
    'static string FormsCookiePath': '@HttpRuntime.appDomainAppVirtualPath',
    'static string CookieDomain': "''",
    'static bool RequireSSL': 'false',
    'static bool CookiesSupported': 'true',
    'static TimeSpan Timeout': '@Tickets.timeout',
    'static string Encrypt(FormsAuthenticationTicket)': '@Tickets.encrypt($0)',
    'static FormsAuthenticationTicket Decrypt(string)': '@Tickets.decrypt($0)',
    'static FormsAuthenticationTicket RenewTicketIfOld(FormsAuthenticationTicket)': '@Tickets.renewIfOld($0)',
    'static HttpCookie GetAuthCookie(string, bool)': '@Tickets.getAuthCookie($0, $1)',
    'static string GetRedirectUrl(string, bool)': '@FormsAuthentication.getRedirectUrl()',
    'static void Initialize()': '',
  },
  FormsAuthPasswordFormat: { 'static string SHA1': "'SHA1'", 'static string MD5': "'MD5'" },
  // A cast of the identity converts nothing, so its ticket is looked up.
  FormsIdentity: { 'FormsAuthenticationTicket Ticket': '@Tickets.of($this)' },
  Profile: {
    'object this[string]': ['$this.getPropertyValue($0)', '$this.setPropertyValue($0, $value)'],
    'Profile GetProfile(string)': 'await @ProfileManager.getProfile($0)',
    'static Profile Create(string, bool=)': 'await @ProfileManager.getProfile($*)',
  },
  MailAddress: {
    'MailAddress new(string, string, Encoding)': 'new @MailAddress($0, $1)',
    'string User': "$this.address.split('@')[0]",
    'string Host': "$this.address.split('@')[1]",
  },
  MailAddressCollection: { 'void Add(string)': '@Mail.addAll($this, $0)' },
  MailMessage: {
    'MailMessage new(string, string, string=, string=)': '@Mail.message($*)',
    'Encoding BodyEncoding': ENCODING,
    'Encoding SubjectEncoding': ENCODING,
    'Encoding HeadersEncoding': ENCODING,
    // Mail servers report a failure unasked.
    'DeliveryNotificationOptions DeliveryNotificationOptions': ["'OnFailure'", ''],
    ...DISPOSE,
  },
  Attachment: {
    'Attachment new(string, string=)': '@Mail.attachFile($*)',
    'Attachment new(Stream, string, string=)': '@Mail.attachStream($*)',
    ...DISPOSE,
  },
  SmtpClient: {
    'void Send(string, string, string, string)': 'await $this.send(@Mail.message($*))',
    'SmtpDeliveryMethod DeliveryMethod': ["'Network'", '@Mail.deliverBy($value)'],
    ...DISPOSE,
  },
  CredentialCache: {
    'static NetworkCredential DefaultNetworkCredentials': 'null',
    'static NetworkCredential DefaultCredentials': 'null',
  },
};
