import t from 'tap';
import { Mentions } from '../../dist/modules/site/mentions.js';
import { writeSite } from '../support/site.js';

t.test('one pass over the files answers every question, and stops at the answer', async (t) => {
  const files = { a: '<asp:ThemePicker />', b: 'site.routes.mapPageRoute()', c: '<p>plain</p>' };
  const root = writeSite(t, files);
  const taken = [];
  function* listed() {
    for (const name of Object.keys(files)) {
      taken.push(name);
      yield `${root}/${name}`;
    }
  }
  const mentions = new Mentions(listed());
  t.same([mentions.has('routes'), mentions.has('themePicker'), taken], [true, true, ['a', 'b']]);
  t.same([mentions.has('ambient'), mentions.has('requestEvents'), taken], [false, false, ['a', 'b', 'c']]);
});
