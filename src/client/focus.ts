import { closest, serverForm, setField } from './posting.ts';

document.addEventListener('postback:load', () => {
  const { focus, scroll } = serverForm()?.dataset ?? {};
  const target = focus && document.getElementById(focus);
  // A list of check boxes, say, passes the focus on to its first field.
  if (target)
    (target.tabIndex >= 0
      ? target
      : target.querySelector<HTMLElement>('input, select, textarea, button, a[href]')
    )?.focus();
  const [left = 0, top = 0] = scroll?.split(',').map(Number) ?? [];
  if (scroll) window.scrollTo({ left, top, behavior: 'instant' });
});

document.addEventListener('postback:validate', ({ detail: { form } }) => {
  if (form.dataset.scroll !== undefined)
    setField(form, '__SCROLLPOSITION', `${Math.round(scrollX)},${Math.round(scrollY)}`);
});

document.addEventListener('keydown', (event) => {
  if (event.key !== 'Enter' || event.isComposing || event.defaultPrevented) return;
  const field = closest(
    event,
    'input:not([type=submit], [type=button], [type=image], [type=reset], [type=file]), select',
  );
  const id = field?.closest<HTMLElement>('[data-default-button]')?.dataset.defaultButton;
  const button = id && document.getElementById(id);
  if (!button) return;
  event.preventDefault();
  button.click();
});
