// biome-ignore-all lint/performance/useDomNodeTextContent: this is .NET's InnerText
import { decimal, File, XAttribute, XDocument, XElement, XmlDocument, XmlNamespaceManager } from 'postback/dotnet';
import t from 'tap';
import { writeSite } from '../../support/site.js';

const SHOP =
  '<?xml version="1.0" encoding="utf-8"?>\n<shop>\n <item id="1"><name>Tea &amp; cake</name></item>\n <!--c--><item id="2"><![CDATA[<b>]]></item></shop>';

function documentOf(xml) {
  const document = new XmlDocument();
  document.loadXml(xml);
  return document;
}

t.test('a document is read, searched, changed and saved', async (t) => {
  const file = `${writeSite(t, { 'shop.xml': SHOP })}/shop.xml`;
  const document = new XmlDocument();
  document.load(file);
  const first = document.selectSingleNode('//item[@id=1]');
  t.strictSame(
    [first.get('name').innerText, first.attributes.get('id').value, first.attributes.get('none')],
    ['Tea & cake', '1', null],
  );
  const added = document.documentElement.insertAfter(document.createElement('item'), first);
  added.setAttribute('id', '"3"');
  added.innerXml = '<name>Jam</name>';
  first.parentNode.removeChild(first);
  t.strictSame(
    Array.from(document.selectNodes('/shop/item/@id'), ({ value }) => value),
    ['"3"', '2'],
  );
  document.save(file);
  t.strictSame(File.readAllLines(file), [
    '<?xml version="1.0" encoding="utf-8"?>',
    '<shop>',
    '  <item id="&quot;3&quot;">',
    '    <name>Jam</name>',
    '  </item>',
    '  <!--c-->',
    '  <item id="2"><![CDATA[<b>]]></item>',
    '</shop>',
  ]);
  t.equal(document.clone().outerXml, document.outerXml);
});

t.test('namespaces', async (t) => {
  const document = documentOf('<feed xmlns="urn:a"><entry/></feed>');
  const namespaces = new XmlNamespaceManager(document.nameTable);
  namespaces.addNamespace('a', 'urn:a');
  t.strictSame([document.selectNodes('//entry').count, document.selectNodes('//a:entry', namespaces).count], [0, 1]);
  document.documentElement.appendChild(document.createElement('b:x', 'urn:b'));
  t.equal(document.outerXml, '<feed xmlns="urn:a"><entry /><b:x xmlns:b="urn:b" /></feed>');
});

t.test('mistakes', async (t) => {
  t.throws(() => documentOf('<a><b></a>'), { name: 'XmlException' });
  t.throws(() => documentOf('<!DOCTYPE a [<!ENTITY e "x">]><a>&e;</a>'), { name: 'XmlException' });
  t.throws(() => documentOf('<a/>').createElement('a b'), { name: 'XmlException' });
  t.throws(() => documentOf('<a/>').selectNodes('//['), { name: 'XPathException' });
});

t.test('LINQ to XML', async (t) => {
  const document = XDocument.parse(SHOP);
  const first = document.descendants('item').first((item) => item.attribute('id').value === '1');
  t.strictSame(
    [first.element('name').value, first.element('none'), first.parent === document.root],
    ['Tea & cake', null, true],
  );
  const order = new XElement(
    'order',
    new XAttribute('paid', true),
    first.elements(),
    new XElement('sum', decimal('1.50')),
  );
  t.equal(String(order), '<order paid="true">\r\n  <name>Tea &amp; cake</name>\r\n  <sum>1.50</sum>\r\n</order>');
  t.equal(first.elements().count(), 1);
  first.remove();
  t.equal(document.root.elements().count(), 1);
});
