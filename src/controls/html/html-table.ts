import { type Control, HtmlGenericControl, IndexedList, LiteralControl, PostbackError } from '../../runtime/index.ts';
import { reflect } from './reflected.ts';

/** A table's rows or a row's cells. */
export class HtmlTableParts<T extends Control> extends IndexedList<T> {
  readonly #owner: Control;
  readonly #type: new () => T;
  readonly #plainTag: RegExp;

  constructor(owner: Control, type: new () => T, plainTag: RegExp) {
    super();
    this.#owner = owner;
    this.#type = type;
    this.#plainTag = plainTag;
  }

  protected get items(): readonly T[] {
    const { controls } = this.#owner;
    // ASP.NET makes controls of these too, so leaving them out would shift every index.
    if (controls.some((child) => child instanceof LiteralControl && this.#plainTag.test(child.text)))
      throw new PostbackError(
        'invalid-operation',
        `To read the rows or cells of ${this.#owner}, give each runat="server".`,
      );
    return [...controls].filter((child): child is T => child instanceof this.#type);
  }

  add(part: T): void {
    this.#owner.controls.add(part);
  }

  insert(index: number, part: T): void {
    const next = this.at(index);
    if (next) this.#owner.controls.addAt(this.#owner.controls.indexOf(next), part);
    else this.add(part);
  }

  remove(part: T): void {
    this.#owner.controls.remove(part);
  }

  removeAt(index: number): void {
    const part = this.at(index);
    if (part) this.remove(part);
  }

  clear(): void {
    this.#owner.controls.clear();
  }
}

/** What a table, a row and a cell have in common. */
export class HtmlTablePart extends HtmlGenericControl {
  declare align: string;
  declare bgColor: string;
  declare borderColor: string;
  declare height: string;
}

/** `<td runat="server">` or `<th runat="server">`. */
export class HtmlTableCell extends HtmlTablePart {
  declare colSpan: number;
  declare rowSpan: number;
  declare vAlign: string;
  declare width: string;

  constructor(tagName = 'td') {
    super(tagName);
  }
}

export class HtmlTableRow extends HtmlTablePart {
  declare vAlign: string;

  constructor() {
    super('tr');
  }

  get cells(): HtmlTableParts<HtmlTableCell> {
    return new HtmlTableParts(this, HtmlTableCell, /<t[dh][\s>]/i);
  }
}

export class HtmlTable extends HtmlTablePart {
  declare border: number;
  declare cellPadding: number;
  declare cellSpacing: number;
  declare width: string;

  constructor() {
    super('table');
  }

  get rows(): HtmlTableParts<HtmlTableRow> {
    return new HtmlTableParts(this, HtmlTableRow, /<tr[\s>]/i);
  }
}

reflect(HtmlTablePart, { texts: ['align', 'bgColor', 'borderColor', 'height'] });
reflect(HtmlTableCell, { texts: ['vAlign', 'width'], numbers: ['colSpan', 'rowSpan'] });
reflect(HtmlTableRow, { texts: ['vAlign'] });
reflect(HtmlTable, { texts: ['width'], numbers: ['border', 'cellPadding', 'cellSpacing'] });
