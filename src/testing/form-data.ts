import { selectAll } from 'css-select';
import type { AnyNode, Element } from 'domhandler';
import { textContent } from 'domutils';

export const all = (selector: string, within: AnyNode): Element[] => selectAll<AnyNode, Element>(selector, within);

export const optionValue = (option: Element): string => option.attribs.value ?? textContent(option).trim();

/** The values that a field would post. */
export function valuesOf(field: Element): string[] {
  const { name, attribs } = field;
  if (name === 'textarea')
    return [
      textContent(field)
        .replace(/^\r?\n/, '')
        .replace(/\r?\n/g, '\r\n'),
    ];
  if (name === 'select') {
    const selected = all('option[selected]', field);
    const shown =
      'multiple' in attribs || Number(attribs.size) > 1 || selected.length > 0
        ? selected
        : all('option', field).slice(0, 1);
    return shown.map(optionValue);
  }
  if (/^(?:checkbox|radio)$/i.test(attribs.type ?? '')) return 'checked' in attribs ? [attribs.value ?? 'on'] : [];
  return [attribs.value ?? ''];
}

/** What a browser would post for a form, before the button that was pressed is added. */
export function fieldsOf(form: Element): URLSearchParams {
  const buttons = ['submit', 'button', 'image', 'reset', 'file'].map((type) => `[type=${type}]`).join(', ');
  const fields = all(`:is(input:not(${buttons}), select, textarea)[name]:not([disabled])`, form);
  return new URLSearchParams(
    fields.flatMap((field) => valuesOf(field).map((value): [string, string] => [field.attribs.name ?? '', value])),
  );
}
