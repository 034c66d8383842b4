// What ported code needs of System.Web beyond Postback's own API. See docs/dotnet-data.md.
import './stored-tables.ts';

export { HttpBrowserCapabilities } from './browser.ts';
export * from './control-interfaces.ts';
export { currentDataItem, itemsOf } from './data-items.ts';
export { serializable, shows } from './decorators.ts';
export * from './diagnostics.ts';
export { HttpRuntime, statusWordsOf, VirtualPathUtility } from './hosting.ts';
export { type ApplicationEvent, HttpApplication, type IHttpModule } from './http-application.ts';
export * from './mail.ts';
export { PagedDataSource } from './paged-data-source.ts';
export { GenericIdentity, GenericPrincipal, type IIdentity, type IPrincipal } from './principals.ts';
export { AnonymousIdentificationModule, ProfileManager } from './profile-manager.ts';
export { commandOf, type SqlDataSourceMode } from './source-commands.ts';
export { FormsAuthenticationTicket, FormsIdentity, Tickets } from './tickets.ts';
