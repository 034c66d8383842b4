import { Control } from '../../runtime/index.ts';

/** Keeps the IDs of one template apart from the others'. */
export class TemplateContainer extends Control {
  static override namingContainer = true;

  constructor(id: string | null = null) {
    super();
    this.id = id;
  }
}
