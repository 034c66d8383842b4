import { InvalidOperationException } from '../system/index.ts';
import type { Anything } from '../types.ts';

/** One page of a list, to bind a Repeater or a DataList to. */
export class PagedDataSource implements Iterable<Anything> {
  dataSource: Iterable<Anything> | null = null;
  allowPaging = false;
  /** With it, `dataSource` is the current page alone, and `virtualCount` the size of the whole. */
  allowCustomPaging = false;
  virtualCount = 0;
  pageSize = 10;
  currentPageIndex = 0;

  get isPagingEnabled(): boolean {
    return this.allowPaging && this.pageSize !== 0;
  }

  get #isCustom(): boolean {
    return this.isPagingEnabled && this.allowCustomPaging;
  }

  get dataSourceCount(): number {
    return !this.dataSource ? 0 : this.#isCustom ? this.virtualCount : [...this.dataSource].length;
  }

  get pageCount(): number {
    if (!this.dataSource) return 0;
    return this.isPagingEnabled ? Math.max(1, Math.ceil(this.dataSourceCount / this.pageSize)) : 1;
  }

  get firstIndexInPage(): number {
    return this.isPagingEnabled && !this.#isCustom ? this.currentPageIndex * this.pageSize : 0;
  }

  get isFirstPage(): boolean {
    return !this.isPagingEnabled || this.currentPageIndex === 0;
  }

  get isLastPage(): boolean {
    return !this.isPagingEnabled || this.currentPageIndex === this.pageCount - 1;
  }

  get count(): number {
    return [...this].length;
  }

  [Symbol.iterator](): Iterator<Anything> {
    const [all, first] = [[...(this.dataSource ?? [])], this.firstIndexInPage];
    if (first < 0) throw new InvalidOperationException(`There is no page ${this.currentPageIndex}.`);
    return (this.isPagingEnabled ? all.slice(first, first + this.pageSize) : all).values();
  }
}
