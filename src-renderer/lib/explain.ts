import type { Attachment } from 'svelte/attachments';

const MARGIN = 8;

/** Shows `text` beside the element on hover and on focus, above dialogs and scrolling tables alike. */
export function explain(text: string | undefined): Attachment<HTMLElement> {
  return (element) => {
    if (!text) return;
    let tip: HTMLElement | null = null;
    const hide = () => {
      tip?.remove();
      tip = null;
    };
    const show = () => {
      hide();
      tip = Object.assign(document.createElement('div'), {
        className: 'tip',
        role: 'tooltip',
        popover: 'manual',
        textContent: text,
      });
      (element.closest('dialog, main') ?? document.body).append(tip);
      tip.showPopover();
      const { left, top, bottom } = element.getBoundingClientRect();
      const fitsBelow = bottom + tip.offsetHeight + 2 * MARGIN < innerHeight;
      tip.style.left = `${Math.max(MARGIN, Math.min(left, innerWidth - tip.offsetWidth - MARGIN))}px`;
      tip.style.top = `${fitsBelow ? bottom + MARGIN / 2 : top - tip.offsetHeight - MARGIN / 2}px`;
    };

    const listening = new AbortController();
    const options = { signal: listening.signal };
    element.setAttribute('aria-description', text);
    element.addEventListener('pointerenter', show, options);
    element.addEventListener('focus', () => element.matches(':focus-visible') && show(), options);
    element.addEventListener('pointerleave', hide, options);
    element.addEventListener('blur', hide, options);
    element.addEventListener('keydown', ({ key }) => key === 'Escape' && hide(), options);
    return () => {
      listening.abort();
      element.removeAttribute('aria-description');
      hide();
    };
  };
}
