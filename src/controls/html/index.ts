export { HtmlAnchor, HtmlButton, HtmlInputButton } from './buttons.ts';
export { HtmlInputCheckBox, HtmlInputRadioButton } from './check-boxes.ts';
export { HtmlImage } from './html-image.ts';
export { HtmlInputFile } from './html-input-file.ts';
export { HtmlSelect } from './html-select.ts';
export { HtmlTable, HtmlTableCell, HtmlTableRow } from './html-table.ts';
export { HtmlTextArea } from './html-text-area.ts';
export { HtmlInputControl, HtmlInputText } from './inputs.ts';
export { HtmlInputHidden, HtmlInputImage, HtmlInputPassword, HtmlInputReset, HtmlInputSubmit } from './typed-inputs.ts';
