export { BulletedList, BulletedListEventArgs } from './bulleted-list.ts';
export { DropDownList } from './drop-down-list.ts';
export { ListControl } from './list-control.ts';
export { ListItem, ListItemCollection } from './list-item.ts';
export { ThemePicker } from './theme-picker.ts';
