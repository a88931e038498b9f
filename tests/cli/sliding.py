"""Move a slider in a browser, and check the answer that comes back."""

from playwright.sync_api import expect

from tests.browser import PATIENCE

expect.set_options(timeout=PATIENCE * 1000)


def give_the_sun_a_tooth(panel):
    """In `explore` of a sun S, a planet P and a ring R, with the sun driven and the ring held."""

    def cell(member, column):
        row = panel.locator("table").first.locator(f"tr:has(td:first-child i:text-is('{member}'))")
        return row.locator("td").nth(column)

    sun, planet = int(cell("S", 1).text_content()) + 1, int(cell("P", 1).text_content())
    speed, ring = float(cell("S", 2).text_content()), sun + 2 * planet
    panel.get_by_role("slider").first.press("ArrowRight")
    expect(cell("R", 1)).to_have_text(str(ring))
    expect(cell("arm", 2)).to_have_text(f"{speed * sun / (sun + ring):.4g}")
