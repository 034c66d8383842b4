const INPUTS = 'input, select, textarea';

type Input = HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement;

/** The element with this ID if it is an input, and else those inside it, as in a list of radio buttons. */
export function inputsOf(id: string | undefined): Input[] {
  const field = id && document.getElementById(id);
  if (!field) return [];
  return field.matches(INPUTS) ? [field as Input] : [...field.querySelectorAll<Input>(INPUTS)];
}

/** The text that the server will see for a field. Undefined if the page does not show the field. */
export function textOf(id: string | undefined): string | undefined {
  const inputs = inputsOf(id);
  if (inputs.length === 0) return undefined;
  const input = inputs.find(
    (each) => each.id === id || !each.matches('[type=radio], [type=checkbox]') || each.matches(':checked'),
  );
  if (input instanceof HTMLInputElement && input.files) return input.files[0]?.name ?? '';
  return input?.value.replace(/\r?\n/g, '\r\n') ?? '';
}
