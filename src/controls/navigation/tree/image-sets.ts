import { ARROW_DOWN, ARROW_RIGHT, type Drawing, filled, overlaid, stroked } from '../../rendering/pictures.ts';
import type { NodeKind } from './tree-node.ts';

/** The pictures that open and close a branch, and those beside each kind of node. */
export type ImageSet = Record<'expand' | 'collapse', Drawing> & Partial<Record<NodeKind, Drawing>>;

const icon = (path: string, fill: string) => stroked(path, fill, '#555');

const BOX = stroked('M3.5 3.5h8v8h-8z', '#fff', '#888');
const BOXES = {
  expand: overlaid(BOX, stroked('M5 7.5h5M7.5 5v5', 'none', '#222')),
  collapse: overlaid(BOX, stroked('M5 7.5h5', 'none', '#222')),
};
const ARROWS = { expand: ARROW_RIGHT, collapse: ARROW_DOWN };
const CHEVRONS = { expand: stroked('M6 4l4 4-4 4'), collapse: stroked('M4 6l4 4 4-4') };

const DOT = 'M5.5 8a2.5 2.5 0 1 0 5 0a2.5 2.5 0 1 0-5 0';
const SQUARE = 'M5.5 5.5h5v5h-5z';
const DIAMOND = 'M8 4.5l3.5 3.5-3.5 3.5-3.5-3.5z';
const DASH = stroked('M5 8.5h6');

const COMPUTER = icon('M1.5 2.5h13v8h-13zM8 10.5v3M4 13.5h8', '#bfe0f7');
const FOLDER = icon('M1.5 3.5h5l1 2h7v8h-13z', '#f7d774');
const PAGE = icon('M3.5 1.5h6l3 3v10h-9zM5.5 7.5h5M5.5 10.5h5', '#fff');
const BOOK = icon('M3.5 1.5h9v13h-9zM5.5 1.5v13M7.5 5.5h3', '#c9b3ec');
const PAPER = icon('M1.5 2.5h13v11h-13zM3.5 5.5h9M3.5 8.5h9M3.5 11.5h5', '#f1f1e8');
const PERSON = icon('M5.5 4.5a2.5 2.5 0 1 0 5 0a2.5 2.5 0 1 0-5 0M2.5 14.5a5.5 5.5 0 0 1 11 0z', '#a9d3f2');
const LETTER = icon('M1.5 3.5h13v9h-13zM1.5 3.5l6.5 5 6.5-5', '#fdf3cf');
const DIARY = icon('M2.5 3.5h11v10h-11zM2.5 6.5h11M5.5 1.5v3M10.5 1.5v3', '#fbd5cf');
const QUESTION = overlaid(
  icon('M1.5 8a6.5 6.5 0 1 0 13 0a6.5 6.5 0 1 0-13 0', '#d4ecd0'),
  stroked('M6 6.5a2 2 0 1 1 2 2v1.5M8 11v1.5', 'none', '#222'),
);

export const IMAGE_SETS = {
  Custom: BOXES,
  XPFileExplorer: { ...BOXES, Root: COMPUTER, Parent: FOLDER, Leaf: PAGE },
  Msdn: BOXES,
  WindowsHelp: { ...BOXES, Root: BOOK, Parent: BOOK, Leaf: QUESTION },
  Simple: CHEVRONS,
  Simple2: CHEVRONS,
  BulletedList: { ...CHEVRONS, Root: filled(DOT), Parent: stroked(DOT), Leaf: filled(SQUARE) },
  BulletedList2: { ...CHEVRONS, Root: filled(SQUARE), Parent: stroked(SQUARE), Leaf: DASH },
  BulletedList3: { ...CHEVRONS, Root: filled(DIAMOND), Parent: stroked(DIAMOND), Leaf: filled(DOT) },
  BulletedList4: { ...CHEVRONS, Root: filled(DOT), Parent: filled(DOT), Leaf: stroked(DOT) },
  Arrows: ARROWS,
  News: { ...ARROWS, Root: PAPER, Parent: PAPER, Leaf: PAGE },
  Contacts: { ...ARROWS, Root: BOOK, Parent: FOLDER, Leaf: PERSON },
  Inbox: { ...BOXES, Root: FOLDER, Parent: FOLDER, Leaf: LETTER },
  Events: { ...ARROWS, Root: DIARY, Parent: DIARY, Leaf: filled(DIAMOND) },
  Faq: { ...ARROWS, Root: QUESTION, Parent: QUESTION, Leaf: PAGE },
} satisfies Record<string, ImageSet>;

type Name = keyof typeof IMAGE_SETS;

export const IMAGE_SET_NAMES = Object.keys(IMAGE_SETS) as [Name, ...Name[]];
