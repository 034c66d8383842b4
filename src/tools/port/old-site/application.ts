// Global.asax and the HTTP modules become the exports of App_Code/Global.ts.
import { GLOBAL_HANDLERS, isNameOf } from '../../../site/app-code.ts';
import { keptParametersOf } from '../emit/routines.ts';
import type { Writer } from '../emit/writer.ts';
import type { Program } from '../model/program.ts';
import type { Module, SiteMember, SiteType } from '../model/symbols.ts';
import { constantOf } from '../model/tree.ts';
import { isLibrary, lineageOf, selfOf, siteTypeOf } from '../model/types.ts';
import type { WebConfig } from './web-config.ts';

export const GLOBAL_PATH = 'App_Code/Global.ts';

const EVENT =
  /^(?:Application|Session|Profile|AnonymousIdentification|FormsAuthentication|WindowsAuthentication|RoleManager)_|^GetVaryByCustomString$/i;
/** A module or a handler of such a name may have decided who gets in. */
const GUARD = /auth|secur|login|sso|access/i;

const hasCode = ({ routine }: SiteMember) => routine?.body.some(({ kind }) => kind !== 'nothing') ?? false;

/** Has the module export what ASP.NET called by itself. Code must have been bound. */
export function wireApplication(
  global: SiteType | undefined,
  config: WebConfig,
  program: Program,
  moduleOf: () => Module,
): void {
  const lineage = global ? lineageOf(selfOf(global)) : [];
  const members = lineage.flatMap((each) => siteTypeOf(each)?.members ?? []);
  const handlers = members.filter(
    (each) => each.kind === 'method' && (EVENT.test(each.name) || each.name === 'Init') && hasCode(each),
  );
  const modules = config.modules.map((each) => ({ ...each, own: program.find(each.type) }));
  for (const each of [
    ...handlers,
    ...modules.flatMap(({ own }) => own?.members.filter(({ name }) => name === 'Init') ?? []),
  ])
    each.isNamedByMarkup = true;
  for (const each of handlers) Object.assign(each, { modifiers: new Set(['public']) });
  // A Global that cannot be made may have guarded the site, and so keeps it from starting.
  const isLost = lineage.some((each) => each.kind === 'unknown' || siteTypeOf(each)?.gaps.length);
  if (handlers.length + modules.length === 0 && !isLost) return;
  const subscribed = new Set<string>();
  program.walk({
    expression(value) {
      const [target, event] = value.kind === 'code' && value.template.startsWith('$0.on(') ? value.operands : [];
      if (target && event && lineageOf(target.type).some((each) => isLibrary(each, 'HttpApplication')))
        subscribed.add(`Application_${constantOf(event)}`);
    },
  });

  moduleOf().endings.push((writer) => {
    const steps = new Map<string, string[]>(GLOBAL_HANDLERS.map((name) => [name, []]));
    const add = (event: string, step: string) =>
      steps.get(GLOBAL_HANDLERS.find((name) => isNameOf(name, event)) ?? '')?.push(step);
    const notes: string[] = [];
    const leaveOut = (name: string, cause: string, at: SiteMember['at']) =>
      GUARD.test(name)
        ? add('Application_AuthenticateRequest', writer.gap(cause, at))
        : notes.push(`${writer.marks.ofFinding({ kind: 'risk', cause, original: at })}// ${name} does not run.\n`);
    for (const event of subscribed)
      add(event, `await application.raise(${JSON.stringify(event.replace('Application_', ''))})`);
    for (const each of handlers) {
      if (add(each.name === 'Init' ? 'Application_Start' : each.name, callOf(each, writer)) === undefined)
        leaveOut(each.name, `Postback never calls ${each.name}`, { ...each.at, text: each.name });
    }
    for (const { type, own, at } of modules) {
      if (own) add('Application_Start', `await new ${writer.imports.ofSite(own)}().init(application)`);
      else leaveOut(type, 'An HTTP module has no source here', at);
    }
    const made = global ? writer.imports.ofSite(global) : writer.library('HttpApplication');
    const exported = Array.from(steps)
      .filter(([, own]) => own.length > 0)
      .map(([name, own]) => exportOf(name, own, writer));
    return `\n${notes.join('')}${exported.length > 0 || isLost ? `const application = new ${made}();\n\n${exported.join('\n')}` : ''}`;
  });
}

const PARAMETERS: Record<string, (writer: Writer) => string> = {
  Profile_MigrateAnonymous: ({ imports }) =>
    `_site: unknown, e: ${imports.ofLibrary('ProfileMigrateEventArgs', false)}`,
  GetVaryByCustomString: ({ imports }) => `context: ${imports.ofLibrary('HttpContext', false)}, custom: string`,
};

function callOf(handler: SiteMember, writer: Writer): string {
  const { name, tsName, routine, isStatic, owner } = handler;
  const isEvent = name !== 'GetVaryByCustomString';
  const args = keptParametersOf(handler).map((_, index) => {
    if (!isEvent) return index ? 'custom' : 'context';
    return index === 0 ? 'application' : /^Profile/i.test(name) ? 'e' : `${writer.library('EventArgs')}.empty`;
  });
  return `${routine?.waits ? 'await ' : ''}${isStatic ? writer.imports.ofSite(owner) : 'application'}.${tsName}(${args.join(', ')})`;
}

function exportOf(name: string, steps: readonly string[], writer: Writer): string {
  const parameters = PARAMETERS[name]?.(writer) ?? '';
  const [only = '', second] = steps;
  if (!second) return `export const ${name} = (${parameters}) => ${only.replace(/^await /, '')};`;
  return `\nexport async function ${name}(${parameters}) {\n${steps.join(';\n')};\n}\n`;
}
