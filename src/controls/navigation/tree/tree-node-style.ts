import { prop } from '../../../runtime/index.ts';
import { PaddedStyle } from '../hierarchy/padded-style.ts';

export class TreeNodeStyle extends PaddedStyle.with({
  imageUrl: prop.url(),
  nodeSpacing: prop.unit(),
  childNodesPadding: prop.unit(),
}) {}
