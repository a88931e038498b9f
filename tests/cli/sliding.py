"""Move a slider in a browser, and check the answer that comes back."""

from playwright.sync_api import expect

from tests.browser import PATIENCE

expect.set_options(timeout=PATIENCE * 1000)


def speed_of_the_arm(panel):
    return panel.locator("tr", has_text="Speed, rpm").locator("td").nth(1)


def give_the_sun_a_tooth(panel):
    """In `explore` of a sun, a planet and a ring, with the sun driven and the ring held."""
    expect(speed_of_the_arm(panel)).to_be_visible()
    sun, planet, speed = map(float, panel.locator(".widget-readout").all_text_contents())
    panel.get_by_role("slider").first.press("ArrowRight")
    sun += 1
    ring = sun + 2 * planet
    expect(speed_of_the_arm(panel)).to_have_text(f"{speed * sun / (sun + ring):.4g}")
