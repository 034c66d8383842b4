// A web part's verb menu is a `details` element. This adds the ways of closing it that a menu is expected to have.

function closeMenusAwayFrom({ target }: Event): void {
  for (const menu of document.querySelectorAll<HTMLDetailsElement>('[data-verb-menu][open]')) {
    if (!(target instanceof Node && menu.contains(target))) menu.open = false;
  }
}

document.addEventListener('click', closeMenusAwayFrom);
document.addEventListener('focusin', closeMenusAwayFrom);

document.addEventListener('keydown', ({ key }) => {
  const menu = key === 'Escape' && document.querySelector<HTMLDetailsElement>('[data-verb-menu][open]');
  if (!menu) return;
  menu.open = false;
  menu.querySelector('summary')?.focus();
});

export {};
