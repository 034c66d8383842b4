import fs from 'node:fs';
import { PassThrough, Readable } from 'node:stream';
import {
  BinaryReader,
  Directory,
  DirectoryInfo,
  Encoding,
  File,
  FileInfo,
  FileStream,
  MemoryStream,
  Path,
  Stream,
  StreamReader,
  StreamWriter,
} from 'postback/dotnet';
import t from 'tap';
import { writeSite } from '../../support/site.js';

t.test('paths that were written for Windows lead to the files', async (t) => {
  const root = writeSite(t, { 'Docs/b.TXT': 'one\r\ntwo\n', 'Docs/A.txt': '', 'Docs/Old/c': '' });
  t.strictSame(File.readAllLines(`${root}\\docs\\B.txt`), ['one', 'two']);
  File.writeAllText(`${root}\\DOCS\\New.md`, 'é', Encoding.utf8);
  t.equal(fs.readFileSync(`${root}/Docs/New.md`, 'hex'), 'efbbbfc3a9');
  t.equal(File.readAllText(`${root}/docs/new.md`, Encoding.ascii), 'é');
  t.strictSame(Directory.getFiles(`${root}\\docs`, '*.txt').map(Path.getFileName), ['A.txt', 'b.TXT']);
  t.strictSame(new DirectoryInfo(root).getFiles('*.*', 'AllDirectories').map(String), [
    'A.txt',
    'b.TXT',
    'New.md',
    'c',
  ]);
  t.equal(Path.getFileName('C:\\Users\\me\\photo.jpg'), 'photo.jpg');
  t.equal(Path.getDirectoryName('a\\b\\c.txt'), 'a\\b');
});

t.test("failures are .NET's", async (t) => {
  const root = writeSite(t, { 'a.txt': 'a', 'b.txt': 'b' });
  t.throws(() => File.readAllText(`${root}/none.txt`), { name: 'FileNotFoundException' });
  t.throws(() => File.writeAllText(`${root}/none/a.txt`, ''), { name: 'DirectoryNotFoundException' });
  t.throws(() => Directory.createDirectory('C:\\logs'), { name: 'DirectoryNotFoundException' });
  for (const refused of [
    () => File.copy(`${root}/a.txt`, `${root}/B.txt`),
    () => File.move(`${root}/a.txt`, `${root}/B.txt`),
    () => Directory.delete(root),
  ])
    t.throws(refused, { name: 'IOException' });
  t.strictSame([File.exists(null), File.exists(root), File.delete(`${root}/none.txt`)], [false, false, undefined]);
  const file = new FileInfo(`${root}/a.txt`);
  file.moveTo(`${root}/c.txt`);
  t.strictSame([file.name, file.length, File.exists(`${root}/a.txt`)], ['c.txt', 1, false]);
});

t.test('streams, readers and writers', async (t) => {
  const log = `${writeSite(t, {})}/log.txt`;
  for (const count of [1, 2]) {
    const writer = new StreamWriter(log, true);
    writer.writeLine('line {0}', count);
    writer[Symbol.dispose]();
  }
  const reader = new StreamReader(log);
  t.strictSame([reader.readLine(), reader.readToEnd(), reader.readLine()], ['line 1', 'line 2\r\n', null]);
  const [file, memory] = [new FileStream(log, 'Open', 'Read'), new MemoryStream()];
  file.seek(-3, 'End');
  file.copyTo(memory);
  t.equal(Encoding.utf8.getString(memory.toArray()), '2\r\n');
  t.throws(() => file.writeByte(1), { name: 'NotSupportedException' });
  file.close();
  t.throws(() => file.length, { name: 'ObjectDisposedException' });
  t.throws(() => new MemoryStream(new Uint8Array(1)).write(new Uint8Array(2)), { name: 'NotSupportedException' });
});

t.test("Node's streams, if they have all arrived", async (t) => {
  for (const size of [0, 3, 200_000]) {
    const upload = Stream.from(Readable.from([Buffer.alloc(size, 7)], { objectMode: false }));
    t.equal(new BinaryReader(upload).readBytes(size + 1).length, size);
  }
  t.throws(() => Stream.from(new PassThrough()), { name: 'NotSupportedException' });
});
