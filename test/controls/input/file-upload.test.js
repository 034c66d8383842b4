import fs from 'node:fs';
import path from 'node:path';
import t from 'tap';
import { openPage } from '../../support/site.js';

const SEND = '<asp:Button runat="server" ID="send" OnClick="send_Click" /><asp:Label runat="server" ID="said" />';

const open = (t, field, handler) =>
  openPage(t, field + SEND, { script: `async send_Click() { ${handler} }`, files: { 'App_Data/keep': '' } });

const upload = (attributes = '') => `<asp:FileUpload runat="server" ID="file" ${attributes} />`;

/** Presses Send with these files chosen. */
async function send(page, files) {
  const form = new FormData();
  form.set('__VIEWSTATE', page.value('#__VIEWSTATE'));
  form.set('send', '');
  for (const [name, text] of Object.entries(files)) form.append('file', new File([text], name, { type: 'text/plain' }));
  const encoded = new Response(form);
  const { statusCode, body } = await page.site.app.inject({
    method: 'POST',
    url: page.url,
    cookies: Object.fromEntries(page.cookies),
    headers: Object.fromEntries(encoded.headers),
    payload: Buffer.from(await encoded.arrayBuffer()),
  });
  return { statusCode, said: /id="said">([^<]*)/.exec(body)?.[1] };
}

const DESCRIBE = `const { hasFile, fileName, fileBytes, postedFiles } = this.file;
  this.said.text = [hasFile, fileName, fileBytes, postedFiles.length].join();`;

t.test('the handler gets the name without its folder, and the bytes', async (t) => {
  const page = await open(t, upload(), DESCRIBE);
  t.equal(page.attr('form', 'enctype'), 'multipart/form-data');
  t.equal((await send(page, { '../../a.txt': 'one', 'b.txt': 'two' })).said, 'true,a.txt,one,1');
  t.equal((await send(page, { 'empty.txt': '' })).said, 'false,empty.txt,,1');
  t.equal((await send(page, {})).said, 'false,,,0');
});

t.test('AllowMultiple gives every file', async (t) => {
  const page = await open(
    t,
    upload('AllowMultiple="true"'),
    `for (const file of this.file.postedFiles)
      this.said.text += [file.contentType, file.contentLength, await file.inputStream.toArray()].join() + ';';`,
  );
  t.equal((await send(page, { a: 'one', b: 'three' })).said, 'text/plain,3,one;text/plain,5,three;');
});

t.test('a file over MaxFileBytes is refused before any handler runs', async (t) => {
  const page = await open(t, upload('MaxFileBytes="4"'), DESCRIBE);
  t.same(await send(page, { a: '1234' }), { statusCode: 200, said: 'true,a,1234,1' });
  t.same(await send(page, { a: '12345' }), { statusCode: 413, said: undefined });
});

t.test('a hidden or disabled field takes no file', async (t) => {
  for (const attributes of ['Visible="false"', 'Enabled="false"'])
    t.equal((await send(await open(t, upload(attributes), DESCRIBE), { a: 'one' })).said, 'false,,,0');
});

t.test('saveAs is done before the response, awaited or not', async (t) => {
  for (const field of [upload(), '<input type="file" runat="server" id="file" />']) {
    const page = await open(t, field, `this.file.postedFile.saveAs('~/App_Data/saved.txt');`);
    await send(page, { a: 'one' });
    t.equal(fs.readFileSync(path.join(page.site.root, 'App_Data/saved.txt'), 'utf8'), 'one');
  }
});

t.test('a save that cannot work fails the page', async (t) => {
  const mistakes = { 'saved.txt': /Start the path with ~\//, '~/missing/saved.txt': /ENOENT/ };
  for (const [target, message] of Object.entries(mistakes)) {
    const page = await open(t, upload(), `this.file.saveAs('${target}');`);
    t.equal((await send(page, { a: 'one' })).statusCode, 500);
    t.match(page.site.log, message);
  }
});

t.test('validators check the name', async (t) => {
  const check = String.raw`<asp:RegularExpressionValidator runat="server" ControlToValidate="file" ValidationExpression=".*\.png" />`;
  const page = await open(t, upload() + check, 'this.said.text = String(this.isValid);');
  t.same([(await send(page, { 'a.png': 'x' })).said, (await send(page, { 'a.exe': 'x' })).said], ['true', 'false']);
});
