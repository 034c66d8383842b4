/** The exports that find their site or their request by themselves. `Roles=` is a RoleGroup's attribute. */
const NAMES = [
  'HttpContext',
  'HostingEnvironment',
  'Membership',
  'Roles(?!\\s*=)',
  'FormsAuthentication',
  'SmtpClient',
  'RouteTable',
  'SiteMap\\.(?:currentNode|rootNode|provider)',
  'postback/dotnet',
];

/** A package may use any of them. */
const PACKAGE_IMPORT = /\b(?:from|import|require)\s*\(?\s*['"](?![./~]|node:|postback['"/])/;

/** Matches the text of code that can ask for `HttpContext.current` or its kin. */
export const AMBIENT_USE = new RegExp(`\\b(?:${NAMES.join('|')})\\b|${PACKAGE_IMPORT.source}`);
