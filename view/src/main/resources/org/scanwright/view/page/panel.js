/** @import { State } from './types.js' */
import { element, find, reason } from './dom.js';
import { ask } from './source.js';

/** What the option radius means for each placement. */
const RADIUS_NAMES = new Map([['ring', 'Radius (m)'], ['wall', 'Spacing (m)'], ['ceiling', 'Height (m)']]);

/** The settings that depend on the placement and the scene. */
const PLACING = ['radius', 'x', 'y', 'z', 'range'];

/** The form for scanning without code. It sends its settings, and the workbench writes the Groovy. */
export class Panel {
  #form = find('settings', HTMLFormElement);
  #fields = [...this.#form.querySelectorAll('input')];

  /** @type {NonNullable<State['suggestions']>} */
  #suggestions = {};
  #questions = 0;

  /** Where the scanners were last put. */
  #placed = '';

  /** True from a click that moves the scanners until they arrive, and the camera takes them in. */
  placing = false;

  constructor() {
    this.#form.addEventListener('submit', (event) => event.preventDefault());
    this.#form.addEventListener('change', ({ target }) => {
      if (target instanceof HTMLSelectElement) {
        this.#suggest(target.name === 'placement' ? PLACING : []);
      }
    });
    this.#fields.forEach((field) => field.addEventListener('input', () => this.#showCode()));
    ['place', 'scan', 'export'].forEach((action) => element(action).addEventListener('click', () => this.#run(action)));
    element('copy').addEventListener('click', () => {
      navigator.clipboard.writeText(element('code').textContent).then(
        () => this.#say('Copied.'),
        () => this.#say('Click the code, and press Ctrl-C.'),
      );
    });
  }

  /**
   * The settings stay, unless the scene has changed.
   * @param {State} state
   */
  take({ suggestions, positions }) {
    const first = Object.keys(this.#suggestions).length === 0;
    const changed = JSON.stringify(suggestions) !== JSON.stringify(this.#suggestions);
    const panel = find('panel', HTMLDetailsElement);
    this.#suggestions = suggestions ?? {};
    panel.hidden = !suggestions;
    this.#form.hidden = Object.keys(this.#suggestions).length === 0;
    element('nothing-to-scan').hidden = !this.#form.hidden;
    if (changed && !this.#form.hidden) {
      panel.open ||= first && positions.bytes === 0;
      this.#suggest(first ? this.#fields.map(({ name }) => name) : PLACING);
    }
  }

  #settings() {
    const numbers = this.#fields.map(({ name, valueAsNumber }) => [name, valueAsNumber]);
    return { ...Object.fromEntries(new FormData(this.#form)), ...Object.fromEntries(numbers) };
  }

  /** @param {string[]} names */
  #suggest(names) {
    const { placement } = this.#settings();
    this.#fields.filter(({ name }) => names.includes(name)).forEach((field) => (field.valueAsNumber = this.#suggestions[placement][field.name]));
    element('radius-name').textContent = RADIUS_NAMES.get(placement) ?? '';
    this.#showCode();
  }

  async #showCode() {
    const question = ++this.#questions;
    const [code, message] = await ask('code', this.#settings()).then(
      async (response) => [await response.text(), ''],
      (error) => ['', reason(error)],
    );
    if (question === this.#questions) {
      element('code').textContent = code;
      this.#say(message);
    }
  }

  /** @param {string} action */
  async #run(action) {
    const settings = this.#settings();
    const buttons = [...this.#form.querySelectorAll('button')];
    buttons.forEach((button) => (button.disabled = true));
    this.#say('Working…');
    const place = ['placement', 'count', 'radius', 'x', 'y', 'z'].map((name) => settings[name]).join();
    this.placing = action === 'place' || place !== this.#placed;
    this.#placed = place;
    try {
      // What is exported is shown too, so that the file is never another cloud than the picture.
      const warnings = await (await ask(action === 'place' ? action : 'scan', settings)).text();
      const saved = action === 'export' ? download(await (await ask(action, settings)).blob(), `scan.${settings.format}`) : '';
      this.#say(`${saved} ${warnings}`.trim());
    } catch (error) {
      this.placing = false;
      this.#say(reason(error));
    }
    buttons.forEach((button) => (button.disabled = false));
  }

  /** @param {string} text */
  #say(text) {
    element('panel-message').textContent = text.charAt(0).toUpperCase() + text.slice(1);
  }
}

/**
 * Returns what to tell the user.
 * @param {Blob} content
 * @param {string} name
 */
function download(content, name) {
  const link = Object.assign(document.createElement('a'), { href: URL.createObjectURL(content), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
  return `The browser saves ${name} with its downloads.`;
}
