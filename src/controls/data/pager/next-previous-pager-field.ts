import { prop } from '../../../runtime/index.ts';
import { type DataPagerFieldItem, PageButtonsField } from './data-pager-field.ts';

export class NextPreviousPagerField extends PageButtonsField.with({
  showFirstPageButton: prop.boolean(false),
  showPreviousPageButton: prop.boolean(true),
  showNextPageButton: prop.boolean(true),
  showLastPageButton: prop.boolean(false),
  firstPageText: prop.html('First'),
  previousPageText: prop.html('Previous'),
  nextPageText: prop.html('Next'),
  lastPageText: prop.html('Last'),
  firstPageImageUrl: prop.url(),
  previousPageImageUrl: prop.url(),
  nextPageImageUrl: prop.url(),
  lastPageImageUrl: prop.url(),
  buttonCssClass: prop.string(''),
  renderDisabledButtonsAsLabels: prop.boolean(false),
}) {
  override createDataPagers(container: DataPagerFieldItem): void {
    const { pageIndex: current, pageCount } = container.pager;
    const steps = [
      ['first', this.showFirstPageButton, 0],
      ['previous', this.showPreviousPageButton, current - 1],
      ['next', this.showNextPageButton, current + 1],
      ['last', this.showLastPageButton, pageCount - 1],
    ] as const;
    for (const [name, isShown, pageIndex] of steps) {
      const look = {
        text: this.htmlOf(`${name}PageText` as const),
        imageUrl: this[`${name}PageImageUrl`],
        cssClass: this.buttonCssClass,
      };
      if (isShown) this.addButton(container, { pageIndex, ...look }, this.renderDisabledButtonsAsLabels);
    }
  }
}
