import fs from 'node:fs';
import { openSite } from 'postback/testing';
import t from 'tap';
import { openPage, page, siteWith } from '../../support/site.js';

const CART = `
  import { Dictionary, decimal, serializable } from 'postback/dotnet';
  @serializable export class Line { constructor(public cart: Cart, public price = decimal('1.50')) {} }
  @serializable export class Cart {
    static made = 0;
    private lines: Line[] = [];
    byName = new Dictionary<string, any>();
    constructor() { Cart.made++; }
    add() { const line = new Line(this); this.lines.push(line); this.byName.set('last', { line, index: this.byName }); }
    describe() {
      const { line, index } = this.byName.get('last');
      return [this.lines.reduce((sum, { price }) => sum.plus(price), decimal(0)), line === this.lines.at(-1), line.cart === this, index === this.byName].join();
    }
  }
  export class Unlisted {}`;
const FORM = '<asp:Label runat="server" ID="said" /><asp:Button runat="server" ID="go" />';

for (const bag of ['session', 'viewState']) {
  t.test(`${bag} keeps an instance, its circles and later changes to it`, async (t) => {
    const script = `import { Cart } from '~/App_Code/Cart.ts';
      Page_Load() {
        if (!this.isPostBack) { const cart = new Cart(); this.${bag}.set('carts', [cart, cart]); }
        const [cart, twin] = this.${bag}.get('carts');
        cart.add();
        this.said.text = [cart.describe(), cart instanceof Cart, cart === twin, Cart.made].join();
      }`;
    const visitor = await openPage(t, FORM, { script, files: { 'App_Code/Cart.ts': CART } });
    await (await visitor.click('#go')).click('#go');
    t.equal(visitor.text('#said'), '4.50,true,true,true,true,true,1', visitor.site.log);
  });
}

t.test('view state takes no class that is not listed, even inside one that is', async (t) => {
  const script = `import { Cart, Unlisted } from '~/App_Code/Cart.ts';
    Page_Load() { this.viewState.set('cart', Object.assign(new Cart(), { other: new Unlisted() })); }`;
  const visitor = await openPage(t, FORM, { script, files: { 'App_Code/Cart.ts': CART } });
  t.equal(visitor.status, 500);
  t.match(visitor.site.log, /instance of Unlisted/);
});

t.test("after a restart, another page's class is found, and not its namesake", async (t) => {
  const code = (word) => `import { Page } from 'postback'; import { serializable } from 'postback/dotnet';
    @serializable class Note { say() { return '${word}'; } }
    export default class extends Page {
      Page_Load() { if (!this.session.has('note')) this.session.set('note', new Note()); this.said.text = this.session.get('note').say(); }
    }`;
  const files = {
    'pages/A.page': page(FORM),
    'pages/A.page.ts': code('a'),
    'pages/B.page': page(FORM),
    'pages/B.page.ts': code('b'),
  };
  const options = { secret: 'a secret for this test and nothing else' };
  const first = await siteWith(t, files, options);
  const { cookies } = await first.open('/A.page');
  await first.close();
  // Another folder, so that nothing is left over from the first in this process.
  const { root } = await siteWith(t, files, options);
  fs.cpSync(`${first.root}/App_Data`, `${root}/App_Data`, { recursive: true });
  const second = await openSite(root, options);
  t.teardown(() => second.close());
  const visitor = await second.open('/nothing');
  for (const [name, value] of cookies) visitor.cookies.set(name, value);
  t.equal((await visitor.open('/B.page')).text('#said'), 'a', second.log);
});
