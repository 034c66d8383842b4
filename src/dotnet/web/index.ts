// What ported code needs of System.Web beyond Postback's own API. See docs/dotnet-data.md.
import './stored-tables.ts';

export { serializable, shows } from './decorators.ts';
export { HttpRuntime, VirtualPathUtility } from './hosting.ts';
export { type ApplicationEvent, HttpApplication, type IHttpModule } from './http-application.ts';
export { GenericIdentity, GenericPrincipal, type IIdentity, type IPrincipal } from './principals.ts';
export { AnonymousIdentificationModule, ProfileManager } from './profile-manager.ts';
