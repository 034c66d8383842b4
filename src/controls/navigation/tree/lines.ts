/** How a line runs through one cell. The names are those of the files in a LineImagesFolder. */
export type Joint = 'i' | 't' | 'l' | 'r' | 'dash';

export function jointOf(isFirstOfTree: boolean, isLast: boolean): Joint {
  if (isFirstOfTree) return isLast ? 'dash' : 'r';
  return isLast ? 'l' : 't';
}

const line = (position: string, size: string) => `linear-gradient(#999,#999) ${position}/${size} no-repeat`;
const ACROSS = line('right', '50% 1px');

/** The lines are backgrounds, so they meet whatever the height of a row. */
export const LINE_BACKGROUNDS: Record<Joint, string> = {
  i: line('top', '1px 100%'),
  t: `${line('top', '1px 100%')},${ACROSS}`,
  l: `${line('top', '1px 50%')},${ACROSS}`,
  r: `${line('bottom', '1px 50%')},${ACROSS}`,
  dash: ACROSS,
};
