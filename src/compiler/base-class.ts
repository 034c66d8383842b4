import type { Code } from '../errors/codes.ts';
import { didYouMean } from '../errors/nearest.ts';
import type { Position } from '../errors/source.ts';
import { attributeNamed, type Directive } from '../markup/syntax.ts';
import { MasterPage } from '../runtime/page/master-page.ts';
import { Page } from '../runtime/page/page.ts';
import type { TemplateControl } from '../runtime/page/template-control.ts';
import { UserControl } from '../runtime/page/user-control.ts';
import type { Unit } from './unit.ts';

type TemplateClass = new () => TemplateControl;

/** The class that a file's own class extends. */
export interface BaseClass {
  readonly type: TemplateClass;
  /** Where it is exported, unless it is Postback's own. */
  readonly from?: { readonly file: string; readonly name: string; readonly isCodeBehind: boolean };
  /** Whether the file names .NET code that nothing stands in for yet. */
  readonly lacksCode?: boolean;
}

const DEFAULTS: Record<string, TemplateClass> = { page: Page, master: MasterPage, control: UserControl };
const DOTNET_CODE = /\.(?:cs|vb)$/i;

/** `Shop.Web.BasePage, Shop` is the class `BasePage`. */
export const simpleName = (typeName: string): string => (typeName.split(',')[0] ?? '').trim().replace(/^.*\./, '');

export function findBaseClass(unit: Unit, directive: Directive): BaseClass {
  const { environment, diagnostics, path } = unit;
  const standard = { type: DEFAULTS[unit.kind] as TemplateClass };
  const codeFile = ['codefile', 'codebehind', 'src'].map((name) => attributeNamed(directive, name)).find(Boolean);
  const inherits = attributeNamed(directive, 'inherits');
  const namesDotNet = codeFile !== undefined && DOTNET_CODE.test(codeFile.value.trim());
  const named = codeFile && unit.resolve(codeFile.value).replace(DOTNET_CODE, '.ts');
  const codeBehind =
    (named && environment.find(named)) ?? (codeFile && !namesDotNet ? named : environment.find(`${path}.ts`));
  if (codeBehind)
    return fromCodeBehind(unit, codeBehind, inherits?.value, codeFile?.valueAt ?? directive.at) ?? standard;

  const configured =
    unit.kind === 'page'
      ? unit.settings.pageBaseType
      : unit.kind === 'control'
        ? unit.settings.userControlBaseType
        : '';
  const fallback = () => (configured ? fromAppCode(unit, configured, directive.at, true) : undefined) ?? standard;
  const candidates = [
    ...(codeFile ? [unit.resolve(codeFile.value)] : []),
    ...(codeFile || inherits ? [`${path}.cs`, `${path}.vb`] : []),
  ];
  const unported = candidates.map((candidate) => environment.find(candidate)).find(Boolean);
  const at = codeFile?.valueAt ?? directive.at;
  const advice = `Write it in TypeScript as ~${path}.ts.`;
  if (unported) reportUnported(unit, at, 'port-code', `~${unported} is not ported. ${advice}`);
  else if (namesDotNet)
    diagnostics.warn(at, 'port-code', `${codeFile.value} is not here, so the markup runs without it. ${advice}`);
  if (unported || namesDotNet) return { ...fallback(), lacksCode: true };
  if (!inherits) return fallback();
  return fromAppCode(unit, inherits.value, inherits.valueAt, false) ?? { ...standard, lacksCode: true };
}

/** Code that exists but cannot run may have guarded the page, so only `dev` shows the page without it. */
function reportUnported(unit: Unit, at: Position, code: Code, message: string): undefined {
  return unit.diagnostics[unit.environment.allowsUnported ? 'warn' : 'error'](at, code, message);
}

function checked(
  unit: Unit,
  value: unknown,
  from: NonNullable<BaseClass['from']>,
  what: string,
  at: Position,
): BaseClass | undefined {
  const required = DEFAULTS[unit.kind] as TemplateClass;
  if (typeof value === 'function' && value.prototype instanceof required) return { type: value as TemplateClass, from };
  return unit.diagnostics.error(at, 'invalid-class', `${what} must be a class that extends ${required.name}.`);
}

function fromCodeBehind(unit: Unit, path: string, inherits: string | undefined, at: Position): BaseClass | undefined {
  const module = unit.diagnostics.attempt(at, () => unit.environment.loadModule(path));
  if (!module) return undefined;
  const name = inherits && !('default' in module.exports) ? simpleName(inherits) : 'default';
  return checked(
    unit,
    module.exports[name],
    { file: module.file, name, isCodeBehind: true },
    `The ${name} export of ~${path}`,
    at,
  );
}

function fromAppCode(unit: Unit, typeName: string, at: Position, isConfigured: boolean): BaseClass | undefined {
  const { environment, diagnostics } = unit;
  if (/^System\.Web\.UI\.(?:Page|MasterPage|UserControl)\b/.test(typeName))
    return { type: DEFAULTS[unit.kind] as TemplateClass };
  const name = simpleName(typeName);
  const exports = diagnostics.attempt(at, () => environment.appCode(name));
  const found = exports?.get(name);
  if (found)
    return checked(unit, found.value, { file: found.file, name, isCodeBehind: false }, `${name} in App_Code`, at);
  if (!exports) return undefined;
  const unported = environment.findUnportedClass(name);
  if (unported)
    return reportUnported(
      unit,
      at,
      'port-base-class',
      `${name} in ${unported} is not ported. Export it from a .ts file in App_Code.`,
    );
  const hint = didYouMean(name, exports.keys());
  // In an old site the class was compiled into an assembly. In a new one the name is a slip.
  const wasCompiled = !isConfigured && !hint && !/\.(?:page|control)$/i.test(unit.path);
  return diagnostics[wasCompiled || typeName.includes('.') ? 'warn' : 'error'](
    at,
    'port-base-class',
    `App_Code exports no class named ${name}.${hint}`,
  );
}
