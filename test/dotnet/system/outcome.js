import * as dotnet from 'postback/dotnet';

function shown(value) {
  if (value === null) return 'null';
  const isSequence = typeof value === 'object' && Symbol.iterator in value;
  return isSequence ? `[${Array.from(value, shown).join('|')}]` : dotnet.toText(value);
}

/** What an expression over the exports of `postback/dotnet` gives, as text. */
export function outcomeOf(expression) {
  const run = new Function('dotnet', `with (dotnet) return ${expression}`);
  try {
    return shown(run(dotnet));
  } catch (error) {
    return `throws ${error.name}`;
  }
}
