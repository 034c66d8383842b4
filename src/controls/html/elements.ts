import {
  type Control,
  HtmlForm,
  HtmlGenericControl,
  HtmlHead,
  HtmlLink,
  HtmlMeta,
  HtmlTitle,
} from '../../runtime/index.ts';
import { HtmlAnchor, HtmlButton, HtmlInputButton } from './buttons.ts';
import { HtmlInputCheckBox, HtmlInputRadioButton } from './check-boxes.ts';
import { HtmlImage } from './html-image.ts';
import { HtmlInputFile } from './html-input-file.ts';
import { HtmlSelect } from './html-select.ts';
import { HtmlTable, HtmlTableCell, HtmlTableRow } from './html-table.ts';
import { HtmlTextArea } from './html-text-area.ts';
import { HtmlInputText } from './inputs.ts';

type HtmlClass = new () => Control;

const ELEMENTS = new Map<string, HtmlClass>([
  ['a', HtmlAnchor],
  ['button', HtmlButton],
  ['form', HtmlForm],
  ['head', HtmlHead],
  ['img', HtmlImage],
  ['iframe', HtmlImage],
  ['link', HtmlLink],
  ['meta', HtmlMeta],
  ['select', HtmlSelect],
  ['table', HtmlTable],
  ['td', HtmlTableCell],
  ['th', HtmlTableCell],
  ['tr', HtmlTableRow],
  ['textarea', HtmlTextArea],
  ['title', HtmlTitle],
]);

const INPUTS = new Map<string | undefined, HtmlClass>([
  ['button', HtmlInputButton],
  ['submit', HtmlInputButton],
  ['reset', HtmlInputButton],
  ['image', HtmlInputButton],
  ['checkbox', HtmlInputCheckBox],
  ['radio', HtmlInputRadioButton],
  ['file', HtmlInputFile],
]);

/** The class of an HTML element with `runat="server"`. */
export function htmlControlFor(tag: string, inputType: string | undefined): HtmlClass {
  return tag === 'input' ? (INPUTS.get(inputType) ?? HtmlInputText) : (ELEMENTS.get(tag) ?? HtmlGenericControl);
}
