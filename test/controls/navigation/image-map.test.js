import t from 'tap';
import { openPage } from '../../support/site.js';

const SPOTS = `<asp:RectangleHotSpot Left="1" Top="2" Right="3" Bottom="4" PostBackValue="harbour" AlternateText="Harbour" />
  <asp:CircleHotSpot X="5" Y="6" Radius="7" HotSpotMode="Navigate" NavigateUrl="~/Island.page" />
  <asp:PolygonHotSpot Coordinates="0,9,5,0,9,9" HotSpotMode="Inactive" />`;

const openMap = (t, attributes, script = '') =>
  openPage(
    t,
    `<asp:ImageMap runat="server" ID="plan" OnClick="clicked" ${attributes} /><asp:Label runat="server" ID="said" />`,
    {
      directive: 'Theme="Coast"',
      script: `clicked(sender, e) { this.said.text = e.postBackValue; } ${script}`,
      files: {
        'App_Themes/Coast/a.skin': `<asp:ImageMap runat="server" ImageUrl="plan.png" HotSpotMode="PostBack" Target="side">${SPOTS}</asp:ImageMap>`,
      },
    },
  );

t.test("a skin's hot spots post back, navigate or do nothing", async (t) => {
  const page = await openMap(t, '');
  t.equal(page.attr('#plan', 'usemap'), `#${page.attr('map', 'name')}`);
  t.same(
    ['rect', 'circle', 'poly'].map((shape) => page.attr(`[shape=${shape}]`, 'coords')),
    ['1,2,3,4', '5,6,7', '0,9,5,0,9,9'],
  );
  t.equal(page.link('[shape=circle][target=side]'), '/Island.page');
  t.equal(page.attr('[shape=poly]', 'href'), null);
  t.equal((await page.click('[alt=Harbour]')).text('#said'), 'harbour');
  t.equal((await page.postBack('plan', '2')).status, 400);
});

t.test('hot spots from code last, and are text', async (t) => {
  const page = await openMap(
    t,
    '',
    `Page_Load() {
      if (!this.isPostBack) this.plan.hotSpots.add(Object.assign(new CircleHotSpot(), { postBackValue: 'reef', alternateText: '"><b>' }));
    }`,
  );
  await page.click('area:last-child');
  t.same([page.text('#said'), page.attr('area:last-child', 'alt')], ['reef', '"><b>']);
});

t.test('a disabled map has no links', async (t) => {
  const page = await openMap(t, 'Enabled="false"');
  t.equal(page.count('area[href]'), 0);
  t.equal((await page.postBack('plan', '0')).status, 400);
});
