import type { Control, TemplateControl } from '../../runtime/index.ts';
import { caught, type Exception, InvalidOperationException, Uri } from '../system/index.ts';
import { currentPage } from '../system/surroundings.ts';
import type { Anything } from '../types.ts';
import { fail, whenPresent } from './nulls.ts';

/** A control of `owner`'s file that has no field, because the page has a member of that name. */
export function controlOf<T = Anything>(owner: TemplateControl, id: string): T {
  const open: Control[] = [owner];
  // Reading a page's master builds it.
  if (owner === owner.page) owner.page.master;
  for (const control of open) {
    if (control.id === id && control !== owner && isDeclaredIn(control, owner)) return control as T;
    if (control.hasControls()) open.push(...control.controls);
  }
  return null as T;
}

const isDeclaredIn = (control: Control, owner: TemplateControl) =>
  control.templateControl === owner || control.templateControl === control;

/** `Resources.Name.key`. */
export function globalResource(className: string, key: string): string {
  const page = currentPage() ?? fail(new InvalidOperationException('Resources can be read only while a page runs.'));
  return page.getGlobalResourceObject(className, key) as string;
}

/** An error that Postback hands over, as ported code knows errors. */
export const exceptionOf = (error: unknown): Exception => whenPresent(error, caught) as Exception;

export const uriOf = (url: URL | null): Uri => whenPresent(url, (own) => new Uri(own)) as Uri;
