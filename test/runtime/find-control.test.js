import fc from 'fast-check';
import { ContentPlaceHolder, PlaceHolder } from 'postback';
import t from 'tap';
import { holds } from '../support/properties.js';

const IDS = ['a', 'A', 'b', 'c', 'd'];
const place = fc.nat(5);
const moves = fc.array(
  fc.oneof(
    fc.record({ move: fc.constant('add'), subject: place, parent: fc.option(place) }),
    fc.record({ move: fc.constant('remove'), subject: place }),
    fc.record({ move: fc.constant('rename'), subject: place, id: fc.constantFrom(...IDS) }),
    fc.record({ move: fc.constant('find'), id: fc.constantFrom(...IDS) }),
  ),
  { minLength: 10, maxLength: 40 },
);

const isInside = (control, ancestor) => control === ancestor || (control && isInside(control.parent, ancestor));

/** What findControl should give, by looking at every control. */
function search(root, id) {
  const below = (control) =>
    [...control.controls].flatMap((child) => (child instanceof ContentPlaceHolder ? child : [child, ...below(child)]));
  const ids = below(root).map((control) => control.id.toLowerCase());
  if (new Set(ids).size < ids.length) return 'duplicate-id';
  return below(root)[ids.indexOf(id.toLowerCase())] ?? null;
}

function find(root, id) {
  try {
    return root.findControl(id);
  } catch (error) {
    return error.code;
  }
}

t.test('findControl keeps up with controls that are added, moved, renamed and removed', (t) =>
  holds(t, 2000, moves, async (steps) => {
    const root = new ContentPlaceHolder();
    const controls = ['a', 'b', 'c', 'd', 'e', 'f'].map((id) =>
      Object.assign(id === 'f' ? new ContentPlaceHolder() : new PlaceHolder(), { id }),
    );
    return steps.every(({ move, subject, parent, id }) => {
      const [control, target] = [controls[subject], controls[parent] ?? root];
      if (move === 'add' && !isInside(target, control)) target.controls.add(control);
      if (move === 'remove') control.parent?.controls.remove(control);
      if (move === 'rename') control.id = id;
      return move !== 'find' || find(root, id) === search(root, id);
    });
  }),
);
