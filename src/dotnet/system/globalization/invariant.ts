import { Culture } from '../../../formats/index.ts';

/** English without a country. Its dates have the patterns below, and its money no particular currency. */
export class InvariantCulture extends Culture {
  static #instance: InvariantCulture | undefined;

  static get instance(): InvariantCulture {
    InvariantCulture.#instance ??= new InvariantCulture('en-US');
    return InvariantCulture.#instance;
  }

  override readonly currency = 'XXX';
}

export const INVARIANT_PATTERNS = {
  d: 'MM/dd/yyyy',
  D: 'dddd, dd MMMM yyyy',
  t: 'HH:mm',
  T: 'HH:mm:ss',
  m: 'MMMM dd',
  y: 'yyyy MMMM',
} as const;
