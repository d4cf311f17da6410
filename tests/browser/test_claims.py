"""The Claims page, on a server that has no data sets."""

import pandas as pd
from playwright.sync_api import expect

from tba_core.claims.catalogue import CLAIMS
from tba_core.claims.claim import Verdict

CHART = "[data-testid=stVegaLiteChart]"


def finished(visit, **options):
    page = visit("claims", **options)
    expect(page.locator(f"{CHART} :is(svg, canvas).marks")).to_have_count(len(CLAIMS))
    expect(page.locator(".region-map")).to_have_count(2)
    return page


def downloaded(page, button):
    with page.expect_download() as download:
        button.click()
    return pd.read_csv(download.value.path())


def test_the_tally_the_cards_and_the_download_agree(visit):
    page = finished(visit)
    expect(page.locator(".claims-tally")).to_be_in_viewport(ratio=1)
    expect(page.locator(CHART).first).to_be_in_viewport(ratio=1)
    checks = downloaded(page, page.get_by_role("button", name="Download", exact=True))
    verdicts = checks.groupby("claim").verdict.first()
    for verdict in Verdict:
        count = page.locator(f".claims-tally .{verdict.value} h2 b")
        expect(count).to_have_text(str((verdicts == verdict.value).sum()))
    for id in CLAIMS:
        card = page.locator(f".st-key-claim-{id}")
        expect(card.locator(".claim-verdict")).to_contain_text(Verdict(verdicts[id]).words)
        expect(card.locator(".claim-checks tbody tr")).to_have_count(
            len(checks[checks.claim == id])
        )
        assert ("(stand-in for Facebook)" in card.inner_text()) == (
            id in ("approximation", "collapse", "global-spread")
        )
    expect(page.get_by_role("button", name="Download Facebook")).to_be_attached()


def test_the_keyboard_leads_from_the_tally_to_a_claim_its_data_and_its_figure(visit):
    page = finished(visit)
    page.get_by_role("link", name=CLAIMS["collapse"].title).press("Enter")
    card = page.locator(".st-key-claim-collapse")
    expect(card.get_by_role("heading")).to_be_in_viewport()
    card.get_by_role("button", name="How we checked").press("Enter")
    expect(page.get_by_text("tba claims collapse --explain --quick --seed 1")).to_be_visible()
    page.keyboard.press("Escape")
    assert downloaded(page, card.get_by_text("Chart data")).share.between(0, 1).all()
    card.get_by_role("link", name="Extended Data Figure 3").press("Enter")
    expect(page.get_by_text("tba figure ed3")).to_be_attached()


def test_the_maps_of_p_and_k_agree_with_their_download_and_with_the_verdict(visit):
    page = finished(visit)
    card = page.locator(".st-key-claim-shortcut")
    data = downloaded(page, card.get_by_text("Map data"))
    for reading, drawn in zip(("text", "code"), card.locator(".region").all(), strict=True):
        cells = data[data.reading == reading].groupby(["k", "p"]).holds.all().unstack()
        signs = drawn.locator("tbody td").all_inner_texts()
        assert ["✓" in sign for sign in signs] == list(cells[::-1].to_numpy().ravel())
        expect(drawn.locator("td.paper")).to_have_count(2)
    verdict = card.locator(".claim-verdict").inner_text()
    expect(card.locator(".region-verdict").first).to_contain_text(verdict)
    card.get_by_role("button", name="The second reading’s checks").click()
    expect(page.locator(".region-checks tbody tr")).to_have_count(8)


def test_full_samples_show_progress_and_can_be_stopped(visit):
    page = finished(visit, viewport={"width": 390, "height": 800}, has_touch=True)
    assert page.get_by_test_id("stMain").evaluate("main => main.scrollWidth") <= 390
    page.get_by_text("Full size", exact=True).tap()
    expect(page.locator(".st-key-claim-global-spread")).to_contain_text("Not checked yet")
    status = page.locator(".st-key-claims-status")
    status.get_by_role("button", name="Stop").tap()
    expect(status).to_contain_text("Stopped.")
    status.get_by_role("button", name="Continue").tap()
    expect(status).to_contain_text("Checking")
    page.get_by_text("Quick", exact=True).tap()
    expect(page.locator(".claim-checks")).to_have_count(len(CLAIMS))
