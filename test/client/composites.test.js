import fs from 'node:fs';
import { createRequire } from 'node:module';
import t from 'tap';
import { IN_CHROMIUM } from '../support/browser.js';
import { settled, startBrowsing } from '../support/fetched-postbacks.js';
import { page as pageOf } from '../support/site.js';

const AXE = fs.readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8');

const FILES = {
  'web.config.json': { pages: { enhance: true } },
  'pages/Default.page': pageOf(`
    <asp:WebPartManager runat="server" />
    <asp:WebPartZone runat="server" ID="menus" Width="20em">
      <ZoneTemplate><asp:Label runat="server" ID="ferry" Title="Travel" Text="Ferry at nine" /></ZoneTemplate>
    </asp:WebPartZone>
    <asp:WebPartZone runat="server" ID="bars" WebPartVerbRenderMode="TitleBar" LayoutOrientation="Horizontal">
      <ZoneTemplate>
        <asp:Label runat="server" ID="rain" Title="Weather" Text="Rain" /><asp:Label runat="server" ID="tide" Title="Tide" Text="High" />
      </ZoneTemplate>
    </asp:WebPartZone>
    <asp:Wizard runat="server" ID="parcel" HeaderText="Parcel"><WizardSteps>
      <asp:WizardStep runat="server" Title="Person"><h2>For whom?</h2></asp:WizardStep>
      <asp:WizardStep runat="server" Title="Place"><h2>Where to?</h2></asp:WizardStep>
    </WizardSteps></asp:Wizard>`),
};

t.test('web parts and the wizard', IN_CHROMIUM, async (t) => {
  const open = await startBrowsing(t);

  await t.test('work from the keyboard', async (t) => {
    const page = await open(t, FILES);
    const type = async (...keys) => {
      for (const key of keys) await page.keyboard.press(key);
    };
    await type('Tab', 'Enter', 'Tab');
    t.ok(await page.isVisible('#menus a'));
    await type('Escape');
    t.notOk(await page.isVisible('#menus a'));
    await settled(page, () => type('Enter', 'Tab', 'Enter'));
    t.notOk(await page.isVisible('#ferry'));
    await page.focus('#parcel [aria-current]');
    await settled(page, () => type('Tab', 'Enter'));
    t.equal(await page.innerText('h2'), 'Where to?');
  });

  await t.test('have no serious accessibility fault', async (t) => {
    const page = await open(t, FILES);
    await page.click('summary');
    await page.evaluate(AXE);
    const { violations } = await page.evaluate('axe.run()');
    const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
    t.same(
      serious.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
      [],
    );
  });
});
