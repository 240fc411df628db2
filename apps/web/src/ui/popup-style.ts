export const popupClass = 'z-50 animate-appear rounded-lg border bg-raised text-ink shadow-popup outline-none';

export const popupItemClass =
  'flex min-h-7 cursor-default select-none items-center gap-2 rounded-md px-2 outline-none ' +
  'data-disabled:opacity-45 data-highlighted:bg-hover';

export const popupLabelClass = 'px-2 pt-1.5 pb-1 font-medium text-faint text-xs';
