/** Makes an element. Strings among the children become text, never markup. */
function el(selector, attributes, ...children) {
  const [tag, ...classes] = selector.split('.');
  const element = document.createElement(tag);
  element.classList.add(...classes);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === 'function') {
      element.addEventListener(name, value);
    } else if (value !== null) {
      element.setAttribute(name, value);
    }
  }
  element.append(...present(children));
  return element;
}

function present(children) {
  return children.flat(Infinity).filter(Boolean);
}

/** Replaces the children. If the focus was among them, it goes to its successor or the holder. */
function fill(holder, ...children) {
  const focused = holder.contains(document.activeElement) ? document.activeElement : null;
  holder.replaceChildren(...present(children));
  if (focused && document.activeElement !== focused) {
    const successor = [...holder.querySelectorAll('[data-key]')]
      .find((candidate) => candidate.dataset.key === focused.dataset.key);
    holder.tabIndex = -1;
    (successor ?? holder).focus({ preventScroll: true });
  }
}

function button(label, click, attributes = {}) {
  return el('button', { type: 'button', 'data-key': label, click, ...attributes }, label);
}

function count(number, noun) {
  return `${number.toLocaleString('en')} ${noun}${number === 1 ? '' : 's'}`;
}

function notice(tone, ...children) {
  return el(`p.notice.${tone}`, {}, children);
}

/** Scrolls `holder` alone, where scrollIntoView would move the page too. */
function reveal(holder, element) {
  const outer = holder.getBoundingClientRect();
  const inner = element.getBoundingClientRect();
  if (inner.top < outer.top || inner.bottom > outer.bottom) {
    holder.scrollTop += (inner.top + inner.bottom - outer.top - outer.bottom) / 2;
  }
  if (inner.left < outer.left || inner.right > outer.right) {
    holder.scrollLeft += (inner.left + inner.right - outer.left - outer.right) / 2;
  }
}
