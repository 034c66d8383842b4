import { type Component, type Culture, formatHtml, formatString, prop } from '../../../runtime/index.ts';
import { fieldOf } from './bound-field.ts';

/** The properties of a field whose link or button shows fixed text, or a field of the row. */
export const CAPTION_PROPERTIES = {
  text: prop.html(''),
  dataTextField: prop.string(''),
  dataTextFormatString: prop.html(''),
};

type Captioned = Component & { readonly dataTextField: string; readonly dataTextFormatString: string };

/** Null where the text is fixed. */
export function captureCaption(
  field: Captioned,
  dataItem: unknown,
  culture: Culture | undefined,
  asText = false,
): string | null {
  if (!field.dataTextField) return null;
  const values = [fieldOf(dataItem, field.dataTextField)];
  if (field.dataTextFormatString && !asText) return formatHtml(field.htmlOf('dataTextFormatString'), values, culture);
  return formatString(field.dataTextFormatString || '{0}', values, culture);
}
