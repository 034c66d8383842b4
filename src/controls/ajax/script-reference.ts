import { Component, type Control, prop } from '../../runtime/index.ts';

/** A script file that the page loads at the top of its form. */
export class ScriptReference extends Component.with({ path: prop.url() }) {
  static override unsupported = [
    'assembly',
    'ignoreScriptPath',
    'name',
    'notifyScriptLoaded',
    'resourceUICultures',
    'scriptMode',
  ];
}

export const SCRIPTS = { scripts: prop.collection(() => [ScriptReference], { state: 'none' }) };

/** The inner elements of both managers that have no counterpart here. */
export const UNSUPPORTED_ELEMENTS = [
  'authenticationService',
  'compositeScript',
  'profileService',
  'roleService',
  'services',
];

export function includeScripts(holder: Control & { readonly scripts: Iterable<ScriptReference> }): void {
  for (const { path } of holder.scripts) {
    const url = path && holder.resolveUrl(path);
    if (url) holder.page.clientScript.registerClientScriptInclude(url, url);
  }
}
