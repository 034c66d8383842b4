import { type ControlCollection, WebControl } from '../../runtime/index.ts';

/** The base of a control that is made of others. It builds them in `createChildControls`. */
export class CompositeControl extends WebControl {
  static override namingContainer = true;

  override get controls(): ControlCollection {
    this.ensureChildControls();
    return super.controls;
  }

  protected override dataBindChildren() {
    this.ensureChildControls();
    return super.dataBindChildren();
  }
}
