export { CheckBoxList } from './check-box-list.ts';
export { FileUpload } from './file-upload.ts';
export type { HttpPostedFile } from './http-posted-file.ts';
export { ListBox } from './list-box.ts';
export { RadioButton } from './radio-button.ts';
export { RadioButtonList } from './radio-button-list.ts';
