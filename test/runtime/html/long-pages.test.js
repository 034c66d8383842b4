import { HtmlWriter } from 'postback';
import t from 'tap';
import { openPage } from '../../support/site.js';

const TEXT = 'é😀<'.repeat(3000);

t.test('a page of many writes arrives whole, though each write is half a character', async (t) => {
  const letters = `<% for (const unit of this.text.split('')) { %><%= unit %><% } %>`;
  const visitor = await openPage(t, `<p>${letters}</p><asp:Label runat="server" ID="after" Text="end" />`, {
    script: `text = '${TEXT}';`,
  });
  t.equal(visitor.text('form p'), TEXT);
  t.equal(visitor.text('form #after'), 'end');
  t.equal(Number(visitor.headers['content-length']), Buffer.byteLength(visitor.html));
});

t.test('a long text can be captured, read and cleared', async (t) => {
  const writer = new HtmlWriter();
  const numbers = Array.from({ length: 3000 }, (_, index) => `${index},`);
  const writeAll = () => {
    for (const number of numbers) writer.write(number);
  };
  writeAll();
  t.equal(writer.capture(writeAll), numbers.join(''));
  t.equal(writer.clear(), numbers.join(''));
  t.equal(writer.toString(), '');
});
