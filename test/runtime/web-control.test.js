import t from 'tap';
import { openPage } from '../support/site.js';

t.test('style properties become CSS in the documented order', async (t) => {
  const visitor = await openPage(
    t,
    `<asp:Label runat="server" ID="a" Width="120" BorderWidth="3" BackColor="#ffeecc" ForeColor="lightgrey" Font-Size="9" Font-Bold="false" Font-Names="Georgia, 3 of 9" style="margin:0" />
     <asp:Panel runat="server" ID="b" Width="calc(100% - 2rem)" Height="auto" ForeColor="var(--ink)" BackColor="0, 128, 255" Font-Underline="false" Font-Size="xlarge" BorderStyle="dashed" />`,
  );
  t.equal(
    visitor.attr('#a', 'style'),
    'display:inline-block;color:LightGrey;background-color:#FFEECC;border-width:3px;border-style:solid;font-family:Georgia,"3 of 9";font-size:9pt;font-weight:normal;width:120px;margin:0;',
  );
  t.equal(
    visitor.attr('#b', 'style'),
    'color:var(--ink);background-color:#0080FF;border-style:Dashed;font-size:X-Large;text-decoration:none;height:auto;width:calc(100% - 2rem);',
  );
});

t.test('attribute text shared between requests is what each would have computed', async (t) => {
  const attributes = 'CssClass="a" ForeColor="Red" Font-Bold="true" ToolTip="<tip>" TabIndex="2" data-x="1"';
  const visitor = await openPage(
    t,
    `<asp:Label runat="server" ID="word" ${attributes} /><my:Moody runat="server" ID="moody" />`,
    {
      script: `Page_Load() {
      const change = { touch: () => (this.word.cssClass = 'a'), font: () => (this.word.font.italic = true), extra: () => this.word.attributes.set('data-x', 2) };
      change[this.request.get('do')]?.();
    }`,
      files: {
        'web.config.json': { pages: { controls: [{ tagPrefix: 'my', namespace: 'Any' }] } },
        'App_Code/Moody.ts': `import { Label } from 'postback';
        export class Moody extends Label { override get cssClass() { return this.page.request.get('do') ?? 'none'; } }`,
      },
    },
  );
  const word = async (query) => /<span id="word"[^>]*>/.exec((await visitor.open(`/?do=${query}`)).html)[0];
  const shared = await word('');
  t.equal(await word('touch'), shared);
  t.match(await word('font'), 'font-style:italic');
  t.match(await word('extra'), 'data-x="2"');
  t.equal(visitor.attr('#moody', 'class'), 'extra', 'an overridden getter is asked each time');
  t.equal(await word(''), shared);
});

t.test('applyStyleSheetSkin skins a control before it is added', async (t) => {
  const visitor = await openPage(t, '<asp:Panel runat="server" ID="box" />', {
    directive: 'StyleSheetTheme="A"',
    script: `import { Label } from 'postback';
      Page_Load() {
        for (const enableTheming of [true, false]) {
          const label = Object.assign(new Label(), { enableTheming, toolTip: 'early' });
          label.applyStyleSheetSkin(this);
          label.text = label.cssClass + '/' + label.toolTip;
          label.cssClass = 'late';
          this.box.controls.add(label);
        }
      }`,
    files: { 'App_Themes/A/a.skin': '<asp:Label runat="server" CssClass="skinned" ToolTip="skin" />' },
  });
  t.same(visitor.texts('span.late'), ['skinned/skin', '/early']);
  t.equal(visitor.attr('span', 'title'), 'skin');
});
