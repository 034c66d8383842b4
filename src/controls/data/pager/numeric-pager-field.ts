import { prop } from '../../../runtime/index.ts';
import { currentPageLabel } from '../tabular/pager-settings.ts';
import { type DataPagerFieldItem, PageButtonsField } from './data-pager-field.ts';

export class NumericPagerField extends PageButtonsField.with({
  buttonCount: prop.number(5),
  previousPageText: prop.html('...'),
  nextPageText: prop.html('...'),
  previousPageImageUrl: prop.url(),
  nextPageImageUrl: prop.url(),
  currentPageLabelCssClass: prop.string(''),
  numericButtonCssClass: prop.string(''),
  nextPreviousButtonCssClass: prop.string(''),
}) {
  override createDataPagers(container: DataPagerFieldItem): void {
    const { pageIndex: current, pageCount } = container.pager;
    const size = Math.max(1, this.buttonCount);
    const first = current - (current % size);
    const end = Math.min(first + size, pageCount);
    const addStep = (name: 'previous' | 'next', pageIndex: number) =>
      this.addButton(container, {
        pageIndex,
        text: this.htmlOf(`${name}PageText` as const),
        imageUrl: this[`${name}PageImageUrl`],
        cssClass: this.nextPreviousButtonCssClass,
      });
    if (first > 0) addStep('previous', first - 1);
    for (let pageIndex = first; pageIndex < end; pageIndex++) {
      if (pageIndex === current)
        this.add(container, Object.assign(currentPageLabel(current), { cssClass: this.currentPageLabelCssClass }));
      else this.addButton(container, { pageIndex, text: String(pageIndex + 1), cssClass: this.numericButtonCssClass });
    }
    if (end >= pageCount) return;
    this.addSpace(container);
    addStep('next', end);
  }
}
