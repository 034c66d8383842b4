import { prop } from '../../../runtime/index.ts';
import { DataPagerField, type DataPagerFieldItem } from './data-pager-field.ts';

/** Its template reads `Container.startRowIndex`, `.pageSize` and `.totalRowCount`. */
export class TemplatePagerField extends DataPagerField.with({ pagerTemplate: prop.template() }) {
  /** A button in the template has its own `OnCommand`, which can call the pager's `setPageProperties`. */
  static override unsupported = ['onPagerCommand'];

  override createDataPagers(container: DataPagerFieldItem): void {
    this.pagerTemplate?.instantiateIn(container);
  }
}
