import './globals.ts';
import './uploads.ts';
import { validateGroup } from './groups.ts';
import { withOldNames } from './old-names.ts';
import { allValidators, dependsOn, hasFailed, markField, validate } from './validators.ts';

document.addEventListener('postback:validate', (event) => {
  const group = event.detail.source?.dataset.validates;
  if (group !== undefined && !validateGroup(group)) event.preventDefault();
});

document.addEventListener('postback:load', () => {
  for (const validator of allValidators().map(withOldNames)) if (hasFailed(validator)) markField(validator);
});

/** True while a press of the mouse takes the focus out of a field. */
let isPressing = false;

document.addEventListener('mousedown', () => {
  isPressing = true;
  setTimeout(() => {
    isPressing = false;
  });
});

document.addEventListener('change', ({ target }) => {
  const check = () => {
    for (const validator of allValidators()) if (dependsOn(validator, target)) validate(validator);
  };
  // A message that came or went now could move the button from under the pointer, and the click would be lost.
  if (isPressing && target !== document.activeElement) document.addEventListener('mouseup', check, { once: true });
  else check();
});
