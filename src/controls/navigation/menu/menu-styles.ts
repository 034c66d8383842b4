import { prop } from '../../../runtime/index.ts';
import { PaddedStyle } from '../hierarchy/padded-style.ts';

export class MenuItemStyle extends PaddedStyle.with({ itemSpacing: prop.unit() }) {}

export class SubMenuStyle extends PaddedStyle {}
