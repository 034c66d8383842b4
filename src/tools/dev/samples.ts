import * as api from '../../api.ts';
import type { Skin } from '../../compiler/compile-skin.ts';

const ROWS = [
  { Name: 'Apples', Price: 3 },
  { Name: 'Pears', Price: 4 },
  { Name: 'Plums', Price: 5 },
];

/** Gives a control something to show. A Theme's skin beats whatever is set here. */
function furnish(control: api.Control, name: string): void {
  for (const property of ['text', 'alternateText', 'errorMessage']) {
    if (property in control && !(control instanceof api.ListControl)) Reflect.set(control, property, name);
  }
  if (control instanceof api.ListControl && !(control instanceof api.ThemePicker))
    for (const { Name } of ROWS) control.items.add(Name);
  else if (control instanceof api.Panel) control.controls.add(new api.LiteralControl(name));
  else if ('dataSource' in control) control.dataSource = ROWS;
}

/** A page with nothing on it but one control in one skin. */
export function samplePage(theme: string, { type, skinID }: Skin): new () => api.Page {
  return class extends api.Page {
    protected override onPreInit(): void {
      this.theme = theme;
      this.styleSheetTheme = '';
      const control = new type() as api.Control;
      if (skinID) control.skinID = skinID;
      furnish(control, type.name);
      const form = new api.HtmlForm();
      form.style.set('padding', '.75rem');
      form.attributes.set('inert', '');
      form.controls.add(control);
      const markup = (text: string) => new api.LiteralControl(api.raw(text));
      for (const part of [
        markup('<!DOCTYPE html><html>'),
        new api.HtmlHead(),
        markup('<body style="min-height:0;margin:0">'),
        form,
      ])
        this.controls.add(part);
    }

    protected override onLoad(): api.Turn {
      return this.dataBind();
    }
  };
}
