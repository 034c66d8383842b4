import { z } from 'zod';
import { isKnownEncoding } from '../../files/decode.ts';
import { section } from '../../files/validate.ts';
import { parseCultureName } from '../../formats/index.ts';
import { servicesShape } from './services-schema.ts';

const text = z.string();
const count = z.number().int().positive();
const names = z.union([text, z.array(text)]);

export const VERSION = /^\d+(?:\.\d+){1,3}$/;

export function isCulture(name: string): boolean {
  try {
    return parseCultureName(name) !== undefined;
  } catch {
    return false;
  }
}

const culture = text.refine(isCulture, 'expected a culture such as en-GB, or auto');

const registration = section({ tagName: text, src: text, module: text, namespace: text, assembly: text })
  .partial()
  .extend({ tagPrefix: text });

const pages = section({
  theme: text.describe('The Theme of pages that name none.'),
  styleSheetTheme: text.describe('The StyleSheetTheme of pages that name none.'),
  masterPageFile: text.describe('The master of content pages that name none.'),
  pageBaseType: text.describe('A class in App_Code that pages without code-behind extend.'),
  userControlBaseType: text.describe('The same for user controls.'),
  clientIDMode: z.enum(['AutoID', 'Predictable', 'Static']),
  controlRenderingCompatibilityVersion: text
    .regex(VERSION, 'expected a version such as 3.5 or 4.0')
    .describe('Below 4.0, controls write the HTML of ASP.NET 3.5.'),
  skinStyles: z
    .enum(['inline', 'classes'])
    .describe('Whether the styles in skins become classes in a generated style sheet.'),
  enhance: z.boolean().describe('Whether every postback is sent with fetch and morphed into the page.'),
  controls: z.array(registration).describe('Register directives for every file.'),
  autoEventWireup: z.boolean(),
  enableViewState: z.boolean(),
  enableSessionState: z.union([z.boolean(), z.literal('ReadOnly')]),
  enableEventValidation: z.boolean(),
  validateRequest: z.boolean(),
  maintainScrollPositionOnPostBack: z.boolean(),
}).partial();

const audience = section({ users: names, roles: names, verbs: names })
  .partial()
  .refine(({ users, roles }) => users !== undefined || roles !== undefined, 'a rule needs users or roles');

const rule = z.union([section({ allow: audience }), section({ deny: audience })]);

const customErrors = section({
  mode: z.enum(['On', 'Off', 'RemoteOnly']),
  defaultRedirect: text.describe('The page for any error that has none of its own.'),
  redirectMode: z.enum(['ResponseRewrite', 'ResponseRedirect']),
  errors: z.array(section({ statusCode: count, redirect: text })),
}).partial();

/** What a location or a subfolder can set. */
const folderShape = {
  pages,
  appSettings: z
    .record(text, z.union([text, z.number(), z.boolean(), z.null()]))
    .describe('null removes an inherited setting.'),
  connectionStrings: z
    .record(text, z.union([text, section({ connectionString: text, providerName: text })]).nullable())
    .describe('sqlite:path, postgres://…, redis://… or a .NET connection string.'),
  authorization: z.array(rule).describe('The first rule that matches decides. Nearer rules come first.'),
  hiddenPaths: z.array(text).describe('Names of files or folders that are never served. * stands for any characters.'),
  deniedVerbs: z.array(text).describe('Request methods that are refused, whatever the rules allow.'),
  defaultDocument: z.array(text).describe('Files that a folder serves, in preference to Default.page and its kin.'),
  customErrors,
  globalization: section({
    culture,
    uiCulture: culture,
    fileEncoding: text
      .refine(isKnownEncoding, 'expected an encoding such as windows-1251')
      .describe('For files that are not UTF-8.'),
  }).partial(),
};

const location = z.record(text, section({ ...folderShape, allowOverride: z.boolean() }).partial());

const profileProperty = section({
  type: text.describe('string, number, boolean, date, json, or a class in App_Code.'),
  defaultValue: z.unknown(),
  allowAnonymous: z.boolean(),
  readOnly: z.boolean(),
}).partial();

const propertyName = text.regex(/^[^.]+$/, 'a name cannot contain a dot');

export const DEFAULT_LIMITS = {
  bodyBytes: 10 * 2 ** 20,
  uploadBytes: 32 * 2 ** 20,
  fields: 20_000,
  viewStateBytes: 4 * 2 ** 20,
  inflatedViewStateBytes: 32 * 2 ** 20,
  markupBytes: 4 * 2 ** 20,
  markupDepth: 200,
  includeDepth: 16,
  masterDepth: 16,
  transferDepth: 16,
  requestSeconds: 110,
  sessions: 100_000,
  outputCacheBytes: 64 * 2 ** 20,
  cacheEntries: 10_000,
};

export type Limits = typeof DEFAULT_LIMITS;

const limits = section(
  Object.fromEntries(Object.keys(DEFAULT_LIMITS).map((name) => [name, z.number().positive()])) as Record<
    keyof Limits,
    z.ZodNumber
  >,
).partial();

export const folderConfigSchema = section({ $schema: text, ...folderShape, location }).partial();

export const siteConfigSchema = section({
  $schema: text,
  ...folderShape,
  location,
  globalThemes: text.describe('A folder of themes that several sites share.'),
  anonymousIdentification: section({
    enabled: z.boolean(),
    cookieName: text.regex(/^[\w.-]+$/),
    cookieTimeout: count.describe('In minutes.'),
  }).partial(),
  profile: section({
    enabled: z.boolean(),
    automaticSaveEnabled: z.boolean(),
    connectionStringName: text,
    adoptDefaultStore: z
      .boolean()
      .describe('Whether profiles in App_Data/postback.db are moved to the named database.'),
    properties: z.record(
      propertyName,
      z.union([profileProperty, section({ properties: z.record(propertyName, profileProperty) })]),
    ),
  }).partial(),
  authentication: section({
    loginUrl: text,
    defaultUrl: text.describe('Where a sign-in leads when there is no ReturnUrl.'),
    timeout: count.describe('Minutes without a request until a sign-in ends.'),
    slidingExpiration: z.boolean().describe("Whether a request renews a ported site's FormsAuthenticationTicket."),
  }).partial(),
  sessionState: section({
    connectionStringName: text,
    timeout: count.describe('Minutes without a request until a session ends.'),
  }).partial(),
  ...servicesShape,
  limits,
}).partial();

export type SiteConfig = z.infer<typeof siteConfigSchema>;
export type FolderConfig = z.infer<typeof location>[string];
export type Rule = z.infer<typeof rule>;
