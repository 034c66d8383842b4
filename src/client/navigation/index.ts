import './hover.ts';
import './menu.ts';
import './tree.ts';
