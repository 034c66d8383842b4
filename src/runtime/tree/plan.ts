import type { Position } from '../../errors/source.ts';
import type { HtmlWriter } from '../../html/index.ts';
import type { Shortcuts, TemplateControl } from '../page/index.ts';
import type { Assignment, ComponentPlan, Layer } from '../properties/index.ts';
import type { Control } from './control.ts';
import type { LazyClass } from './lazy.ts';
import type { ControlNode, DeferredControl } from './node.ts';

// What the compiler makes of a file. Plans are checked, shared by all requests, and never changed.

/** The code of a `<%# %>`. `control` is the one being bound. */
export type Evaluator = (this: TemplateControl, container: Control, control: Control) => unknown;

/** The code of a body with `<% %>` blocks. `render` writes the child with that index. */
export interface RenderCode {
  (
    this: TemplateControl,
    writer: HtmlWriter,
    render: (index: number) => void,
    container: Control,
    control: Control,
  ): void;
  /** Code that awaits runs before Render, with a `Rehearsal` for its writer. */
  readonly awaits?: boolean;
}

/** What a body's code did when it ran ahead: HTML that it wrote, the index of a child, or its failure. */
export type Cue = string | number | { readonly error: unknown };

export interface Renderer {
  readonly render: RenderCode;
  readonly owner: TemplateControl;
  readonly target: ControlNode | undefined;
  readonly awaits: boolean;
  cues: readonly Cue[] | undefined;
}

export interface Binding {
  readonly evaluate: Evaluator;
  assign(control: Control, value: unknown): void;
  readonly twoWay?: { readonly field: string; readonly format: string | undefined; read(control: Control): unknown };
}

/** What stands between a pair of tags. */
export interface Body {
  readonly children: readonly (ControlPlan | DeferredControl)[];
  readonly render: RenderCode | undefined;
}

export interface ControlPlan extends ComponentPlan {
  readonly type: new () => Control;
  readonly id: string | undefined;
  /** Set if the control need not be made until something asks for it. */
  readonly lazy: LazyClass | undefined;
  /** Its place among the fields of the page, or -1. */
  readonly field: number;
  readonly handlers: readonly (readonly [event: string, method: string])[];
  readonly bindings: readonly Binding[];
  readonly body: Body;
  /** For a ContentPlaceHolder: its ID in lower case. */
  readonly placeholder: string | undefined;
  readonly at: Position;
}

export interface ContentPlan {
  readonly id: string;
  readonly body: Body;
  /** What the Content tag sets on its placeholder. */
  readonly assignments: readonly Assignment[];
  readonly at: Position;
}

/** A whole page, master or user control. */
export interface MarkupPlan {
  /** From the site's root, as `/shop/Cart.page`. */
  readonly path: string;
  readonly folder: string;
  /** What the directive sets. */
  readonly layer: Layer;
  readonly assignments: readonly Assignment[];
  /** `Page_Load` and its kin. */
  readonly handlers: ControlPlan['handlers'];
  /** How the class spells each handler that the markup names. */
  readonly methods: ReadonlyMap<string, string>;
  readonly body: Body;
  /** By lower-case placeholder ID. */
  readonly contents: ReadonlyMap<string, ContentPlan>;
  /** The IDs of a master's placeholders, by the same in lower case. */
  readonly placeholders: ReadonlyMap<string, string>;
  /** Where something stands that a page with a master cannot have. */
  readonly looseContent: Position | undefined;
  /** Whether the file names .NET code that nothing stands in for yet. */
  readonly lacksCode: boolean;
  readonly shortcuts: Shortcuts | undefined;
  /** Changes whenever the shape of the control tree does. */
  readonly signature: number;
}
