// Steps that the tests of the Parts and Stage views share.

export const pick = ({ page }, name, label) =>
  page.getByRole('combobox', { name, exact: true }).selectOption({ label });

/** Gives the selected part a voice of the library. */
export async function chooseVoice({ page }, name) {
  await page.getByRole('button', { name: 'Change…' }).click();
  await page.getByLabel('Search for a voice').fill(name);
  await page.keyboard.press('Enter');
  await page.locator('mb-part-details').getByText(name).waitFor();
}

/** What Console mode's busy channels show. */
export async function chipChannels({ page }) {
  const texts = await page.getByRole('list', { name: 'Chip channels' }).getByRole('listitem').allTextContents();
  return texts.map((text) => text.trim().replace(/\s+/g, ' ')).filter((text) => text.includes(' '));
}
