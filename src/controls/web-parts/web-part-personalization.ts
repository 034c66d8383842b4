import { Component, prop } from '../../runtime/index.ts';
import type { Arrangement } from './arrangement.ts';

export const ARRANGEMENT = Symbol('arrangement');

export class WebPartPersonalization extends Component.with({
  /** False lets parts be rearranged for one request only. */
  enabled: prop.boolean(true),
}) {
  static override unsupported = ['initialScope', 'providerName'];
  [ARRANGEMENT]: Arrangement | undefined;

  /** Forgets this visitor's arrangement of this page. */
  resetPersonalizationState(): void {
    this[ARRANGEMENT]?.reset();
  }
}
