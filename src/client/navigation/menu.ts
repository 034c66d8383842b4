import { closest } from '../posting.ts';
import { allAround, onKey } from './elements.ts';

const ITEM = '[data-menu-item]';
const LEVEL = '[data-menu-popup], [data-menu]';

const popupOf = (item: Element) => item.querySelector<HTMLElement>(':scope > [data-menu-popup]');

/** The items whose popups are open. */
let opened: HTMLElement[] = [];
let closing: number | undefined;

function setOpen(item: HTMLElement, isOpen: boolean): void {
  const popup = popupOf(item);
  if (!popup) return;
  item.querySelector('a')?.setAttribute('aria-expanded', String(isOpen));
  Object.assign(popup.style, { display: isOpen ? 'block' : 'none', translate: '' });
  const overhang = isOpen ? popup.getBoundingClientRect().right - document.documentElement.clientWidth : 0;
  if (overhang > 0) popup.style.translate = `${-overhang}px`;
}

/** Opens the popups of the items around `target`, and closes all others. */
function openAround(target: EventTarget | null): void {
  clearTimeout(closing);
  const wanted = allAround(target, ITEM).reverse();
  for (const item of opened) if (!wanted.includes(item)) setOpen(item, false);
  for (const item of wanted) setOpen(item, true);
  opened = wanted;
}

/** The links of one list or popup that the keyboard can reach. */
function linksIn(level: Element | null): HTMLElement[] {
  const links = level?.querySelectorAll<HTMLElement>('a[href], a[tabindex]') ?? [];
  return [...links].filter((link) => link.closest(LEVEL) === level);
}

document.addEventListener('mouseover', (event) => {
  if (closest(event, ITEM)) openAround(event.target);
});

document.addEventListener('mouseout', (event) => {
  const menu = closest(event, ITEM)?.closest<HTMLElement>('[data-menu]');
  if (!menu) return;
  const delay = Number(menu.dataset.disappearAfter);
  clearTimeout(closing);
  if (delay >= 0) closing = setTimeout(() => openAround(null), delay);
});

document.addEventListener('focusin', ({ target }) => openAround(target));
document.addEventListener('click', ({ target }) => openAround(target));

document.addEventListener('keydown', (event) => {
  const link = closest(event, `${ITEM} a`);
  const [item, parent] = allAround(link, ITEM);
  if (!link || !item) {
    if (event.key === 'Escape') openAround(null);
    return;
  }
  const level = link.closest<HTMLElement>(LEVEL);
  const links = linksIn(level);
  const step = (by: number) => () => links.at((links.indexOf(link) + by) % links.length)?.focus();
  const popup = popupOf(item);
  const enter = () => {
    openAround(item);
    linksIn(popup)[0]?.focus();
  };
  const leave = () => {
    parent?.querySelector('a')?.focus();
    setOpen(parent ?? item, false);
  };
  const opens = popup !== null && enter;
  const arrows =
    level?.dataset.menu === 'horizontal'
      ? { ArrowRight: step(1), ArrowLeft: step(-1), ArrowDown: opens }
      : { ArrowDown: step(1), ArrowUp: step(-1), ArrowRight: opens, ArrowLeft: leave };
  onKey(event, {
    ...arrows,
    Home: () => links[0]?.focus(),
    End: () => links.at(-1)?.focus(),
    Enter: !link.hasAttribute('href') && opens,
    ' ': opens,
    Escape: leave,
  });
});
