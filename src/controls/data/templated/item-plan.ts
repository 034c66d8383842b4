import { prop, type Template } from '../../../runtime/index.ts';

// What Repeater and DataList have in common: which items there are, and the template of each.

export type ListItemType = 'Header' | 'Footer' | 'Item' | 'AlternatingItem' | 'SelectedItem' | 'EditItem' | 'Separator';

export const LIST_TEMPLATES = {
  headerTemplate: prop.template(),
  itemTemplate: prop.template(),
  alternatingItemTemplate: prop.template(),
  separatorTemplate: prop.template(),
  footerTemplate: prop.template(),
};

type Templates = Readonly<Record<keyof typeof LIST_TEMPLATES, Template | null>>;

export const isDataItem = (type: ListItemType): boolean => type.endsWith('Item');

export const suffixFor = (itemIndex: number): string => (itemIndex < 0 ? '' : String(itemIndex));

export function planItems(list: Templates, count: number): [index: number, type: ListItemType][] {
  const plan: [number, ListItemType][] = list.headerTemplate ? [[-1, 'Header']] : [];
  const isSeparated = list.separatorTemplate !== null;
  for (let index = 0; index < count; index++) {
    if (isSeparated && index > 0) plan.push([index - 1, 'Separator']);
    plan.push([index, index % 2 === 1 ? 'AlternatingItem' : 'Item']);
  }
  if (list.footerTemplate) plan.push([-1, 'Footer']);
  return plan;
}

export function templateFor(list: Templates, type: ListItemType): Template | null {
  if (type === 'Header') return list.headerTemplate;
  if (type === 'Footer') return list.footerTemplate;
  if (type === 'Separator') return list.separatorTemplate;
  return (type === 'AlternatingItem' && list.alternatingItemTemplate) || list.itemTemplate;
}
