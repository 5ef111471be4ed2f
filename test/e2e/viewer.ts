// The window as a user finds their way around it.
import { expect } from '@playwright/test';

/** An editor's text, with its spaces as they are and without its placeholder. */
export function textOf(editor) {
  return editor.evaluate((content) =>
    content.querySelector('.cm-placeholder')
      ? ''
      : Array.from(content.children, (line) => line.textContent).join('\n'),
  );
}

export class Viewer {
  constructor(page) {
    this.page = page;
    this.filter = page.getByRole('combobox', { name: 'Filter' });
    this.sql = page.getByRole('textbox', { name: 'SQL' });
    this.suggestions = page.getByRole('listbox', { name: 'Suggestions' }).getByRole('option');
    this.grid = page.getByRole('grid', { name: 'Records' });
    this.rows = this.grid.getByRole('rowgroup').getByRole('row');
    this.selected = this.grid.getByRole('row', { selected: true });
    this.detail = page.getByRole('region', { name: 'Record', exact: true });
    this.chart = page.getByRole('slider', { name: 'Records over time' });
    this.scrollbar = page.getByTestId('log-scrollbar');
  }

  /** Rows count from zero. ARIA counts from one, and begins with the header. */
  row(number) {
    return this.grid.locator(`[aria-rowindex="${number + 2}"]`);
  }

  async selectedNumber() {
    return Number(await this.selected.getAttribute('aria-rowindex')) - 2;
  }

  button(name) {
    return this.page.getByRole('button', { name, exact: true });
  }

  /** An entry of the sidebar. Its accessible name is its own name, then its count. */
  facet(name) {
    const sidebar = this.page.getByRole('region', { name: 'Counts' });
    return sidebar.locator(`li[aria-label^="${name},"], li[aria-label="${name}"]`);
  }

  async expectCount(count) {
    await expect(this.grid).toHaveAttribute('aria-rowcount', String(count + 1));
    // The query's editor comes a moment after the first rows.
    await this.filter.waitFor();
  }

  async expectFilter(expected) {
    const text = expect.poll(() => textOf(this.filter));
    await (expected instanceof RegExp ? text.toMatch(expected) : text.toBe(expected));
  }

  async expectSelected(number) {
    await expect(this.selected).toHaveAttribute('aria-rowindex', String(number + 2));
    await expect(this.selected).toBeInViewport({ ratio: 0.9 });
  }

  async toggleWrap() {
    await this.button('View').click();
    await this.page.getByRole('menuitemcheckbox', { name: 'Wrap long lines' }).click();
    await this.page.keyboard.press('Escape');
  }

  /** `fill` selects through the DOM, and the editor drops such a selection when its language arrives. */
  async replaceSql(text) {
    await this.sql.click();
    await this.page.keyboard.press('ControlOrMeta+a');
    await (text === '' ? this.page.keyboard.press('Delete') : this.page.keyboard.insertText(text));
  }

  async openPath(path) {
    await this.page.keyboard.press('Control+o');
    await this.page.getByRole('textbox', { name: 'Path' }).fill(path);
    await this.page.keyboard.press('Enter');
  }

  /** Drags from the middle of an element. */
  async drag(locator, right, down) {
    const { x, y, width, height } = await locator.boundingBox();
    await this.page.mouse.move(x + width / 2, y + height / 2);
    await this.page.mouse.down();
    await this.page.mouse.move(x + width / 2 + right, y + height / 2 + down, { steps: 4 });
    await this.page.mouse.up();
  }
}
