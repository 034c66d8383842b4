import type { ContentModel } from '../properties/component.ts';
import { prop } from '../properties/prop.ts';
import { TemplateControl } from './template-control.ts';

/** The class of a `.control` file. */
export class UserControl extends TemplateControl.with({ attributes: prop.attributes() }) {
  static override content: ContentModel = {};
}
