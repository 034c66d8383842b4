// A request and its answer, whatever handles it.

export { type Ambient, currentAmbient, HostingEnvironment, withAmbient } from './ambient.ts';
export type { Bag } from './bag.ts';
export type { HttpCacheability, HttpCachePolicy } from './cache-policy.ts';
export { abandon, cleanUp, HttpContext, type Observer, type RouteUrlArguments, type Running } from './context.ts';
export {
  type CookieOptions,
  ENCODED,
  encodeCookie,
  HttpCookie,
  type HttpCookieCollection,
  optionsOf,
} from './cookie.ts';
export { PAGE_EXIT } from './exit.ts';
export { CLEAN_UPS, CULTURES, FAILURE, PERSONAL, RUNNING, SOURCE } from './members.ts';
export { type Fields, NameValues } from './name-values.ts';
export { currentFolder, requestedFile, requestedPath, sitePath } from './paths.ts';
export type { PersonalWatcher } from './personal.ts';
export { EXECUTION, HttpRequest, type PostedFile, type RequestBody } from './request.ts';
export { type BodyPart, type Channel, EXIT, type FilePart, HttpResponse, OUTGOING } from './response.ts';
export { HttpServerUtility } from './server-utility.ts';
export { SessionState } from './session.ts';
export type { Log, Site } from './site.ts';
export {
  ApplicationErrorEventArgs,
  type Personalization,
  type Profile,
  ProfileMigrateEventArgs,
  type Session,
  type SessionValues,
  User,
  type VisitorState,
} from './visitor.ts';
