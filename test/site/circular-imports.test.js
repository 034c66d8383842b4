import t from 'tap';
import { page, siteWith } from '../support/site.js';

const classes = {
  'App_Code/A.ts': `import { B } from './B.ts'; import { C } from './C.ts';
    export class A { static all() { return [new B(), new C()].filter((each) => each instanceof A).length; } }`,
  'App_Code/B.ts': `import { A } from './A.ts'; export class B extends A {}`,
  'App_Code/C.ts': `import { B } from './B.ts'; export class C extends B {}`,
};

for (const first of ['A', 'B', 'C']) {
  t.test(`a base class can use those that extend it, when ${first} is loaded first`, async (t) => {
    const script = `import { ${first} } from '../App_Code/${first}.ts';`;
    const site = await siteWith(t, {
      ...classes,
      'pages/Default.page': page(`<p><%= ${first}.all() %></p>`, { script }),
    });
    t.equal((await site.open('/')).text('p'), '2', site.log);
  });
}

t.test('a file in a circle that fails for another reason says so when it is used', async (t) => {
  const site = await siteWith(t, {
    ...classes,
    'App_Code/C.ts': `import { A } from './A.ts'; export const C = A; throw new Error('C is broken');`,
    'pages/Default.page': page('<%= A.all() %>', { script: `import { A } from '../App_Code/A.ts';` }),
  });
  t.equal((await site.open('/')).status, 500);
  t.match(site.log, 'C is broken');
});
