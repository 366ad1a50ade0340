/** The element that `selector` picks, which the page must have. */
export function find<T extends HTMLElement = HTMLElement>(selector: string): T {
  const element = document.querySelector<T>(selector);
  if (!element) throw new Error(`the page has no ${selector}`);
  return element;
}

export function write(selector: string, text: string): void {
  find(selector).textContent = text;
}

/** A number to three significant digits, as the read-outs show it. */
export const brief = new Intl.NumberFormat('en', { maximumSignificantDigits: 3 }).format;

const style = getComputedStyle(document.documentElement);

/** A colour of the style sheet, read at each draw so that it follows the system's theme. */
export function colour(name: string, alpha = ''): () => string {
  const probe = document.createElement('canvas').getContext('2d') as CanvasRenderingContext2D;
  return () => {
    // A canvas gives any opaque colour back as #rrggbb, which two more digits make translucent.
    probe.fillStyle = style.getPropertyValue(`--${name}`);
    return probe.fillStyle + alpha;
  };
}
