const path = require('node:path');

const ARGUMENTS = ['lsp', '--stdio'];

/** The configured command; else the copy of Postback that code in one of `folders` would import; else the PATH's. */
exports.findServer = (configured, folders) => {
  if (configured.length > 0) return { command: configured[0], args: [...configured.slice(1), ...ARGUMENTS] };
  try {
    const manifest = require.resolve('postback/package.json', { paths: folders });
    return { command: 'node', args: [path.join(path.dirname(manifest), require(manifest).bin.postback), ...ARGUMENTS] };
  } catch {
    // On Windows a command from npm is a batch file.
    return { command: 'postback', args: ARGUMENTS, options: { shell: process.platform === 'win32' } };
  }
};
