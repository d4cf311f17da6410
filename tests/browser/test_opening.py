"""Uploads, pasted text and saved files."""

import re

from playwright.sync_api import expect

from tests.browser.driving import (
    choose,
    downloaded,
    open_menu,
    places,
    press,
    settled,
    spot,
    unfold,
    upload,
    value,
)


def test_pasted_names_stay_text_and_undo_brings_the_drawing_back(visit):
    page = visit("neighbourhood")
    before = places(page)
    open_menu(page, "Open")
    page.get_by_text("Paste text").click()
    names = ["<b>href</b>", "=1+1", "*star* $x$"]
    links = [f"{names[at]},{names[at - 1]}" for at in (0, 1, 2, 2)]
    page.get_by_label("One link a line").fill("\n".join(["source,target", *links]))
    press(page, "Read")
    expect(page.get_by_role("dialog")).to_contain_text("3 people and 3 links")
    expect(page.get_by_role("dialog")).to_contain_text("repeat")
    press(page, "Open this network")
    expect(page.locator(".sentence")).to_contain_text("When <b>href</b> helps")
    assert set(places(page)) == set(names)
    press(page, "Undo")
    assert places(page) == before


def test_a_broken_file_names_its_cause_and_the_drawing_stays(visit, tmp_path):
    page = visit("neighbourhood")
    before = places(page)
    (tmp_path / "cut.graphml").write_text('<graphml>\n<graph><node id="a"/><node')
    upload(page, tmp_path / "cut.graphml")
    expect(page.get_by_test_id("stAlert")).to_contain_text("line 2", ignore_case=True)
    page.keyboard.press("Escape")
    assert places(page) == before


def test_the_header_can_be_overridden(visit, tmp_path):
    page = settled(visit("neighbourhood"))
    (tmp_path / "links.csv").write_text("source,target\nAna,Ben\n")
    upload(page, tmp_path / "links.csv")
    expect(page.get_by_role("dialog")).to_contain_text("2 people and 1 link")
    unfold(page, "Read it differently")
    page.get_by_role("combobox", name="Header").click()
    page.get_by_role("option", name="There is no header").click()
    expect(page.get_by_role("dialog")).to_contain_text("4 people and 2 links")


def test_a_saved_file_restores_people_places_selection_and_parameters(visit, tmp_path):
    page = settled(visit("neighbourhood"))
    page.mouse.click(*spot(page, 0.1, 0.15))
    page.get_by_label("Recipient, j").select_option(label="Cleo")
    page.get_by_role("slider").fill("0.77")
    press(settled(page), "Fit to view")
    open_menu(page, "Method")
    page.get_by_test_id("stRadio").get_by_text("sampled", exact=True).click()
    expect(page.locator(".tile small").first).to_contain_text("sampled")
    page.keyboard.press("Escape")
    where, sentence = places(page), page.locator(".sentence").inner_text()
    open_menu(page, "Download")
    (tmp_path / "saved.json").write_bytes(downloaded(page, "Network as JSON"))

    fresh = settled(visit("neighbourhood"))
    upload(fresh, tmp_path / "saved.json")
    press(fresh, "Open this network")
    expect(fresh.locator(".sentence")).to_have_text(sentence)
    expect(value(fresh, "p")).to_have_text("0.77")
    expect(fresh.locator(".tile small").first).to_contain_text("sampled")
    assert places(fresh) == where


def test_the_server_lets_go_of_an_upload_when_the_dialog_closes(visit, server, tmp_path):
    def comes_to_hold_it(wanted):
        for _ in range(100):  # Streamlit renews this count every five seconds
            metrics = page.request.get(f"{server}/_stcore/metrics").text()
            held = sum(map(int, re.findall(r'"UploadedFileManager".*} (\d+)', metrics)))
            if (held >= 400_000) == wanted:
                return True
            page.wait_for_timeout(300)
        return False

    page = settled(visit("neighbourhood"))
    dialog = page.get_by_role("dialog")
    (tmp_path / "links.csv").write_text("Ana,Ben\n" * 50_000)
    for close in (lambda: page.keyboard.press("Escape"), lambda: press(page, "Open this network")):
        open_menu(page, "Open")
        expect(dialog).to_contain_text("zipped is fine")
        expect(dialog).not_to_contain_text("links.csv")
        dialog.locator("input[type=file]").set_input_files(tmp_path / "links.csv")
        expect(dialog).to_contain_text("2 people and 1 link")
        assert comes_to_hold_it(True)
        close()
        expect(dialog).to_have_count(0)
        assert comes_to_hold_it(False)


def test_the_sample_survey_opens_with_its_roles_and_one_can_be_corrected(visit, tmp_path):
    page = settled(visit("neighbourhood"))
    dialog = page.get_by_role("dialog")
    open_menu(page, "Open")
    (tmp_path / "class.csv").write_bytes(downloaded(page, "class survey"))
    dialog.locator("input[type=file]").set_input_files(tmp_path / "class.csv")
    expect(dialog).to_contain_text("8 people and 10 links")
    picture = dialog.locator("img").get_attribute("src")
    choose(page, "Role of Friend 2", "Unused")
    expect(dialog).to_contain_text("8 people and 6 links")
    expect(dialog).to_contain_text("those in “Friend 1”, “Friend 3”;")
    expect(dialog.locator("img")).not_to_have_attribute("src", picture)
    dialog.get_by_text("Only ties that both name").click()
    expect(dialog).to_contain_text("8 people and 4 links")
    press(page, "Open this network")
    expect(page.locator(".toolbar .title")).to_have_text("class.csv")
    assert len(places(page)) == 8


def test_a_question_offers_each_reading_with_its_counts(visit, tmp_path):
    page = settled(visit("neighbourhood"))
    (tmp_path / "ties.csv").write_text("a,b,type\n1,2,*likes*\n2,3,dislikes\n3,4,*likes*\n")
    (tmp_path / "people.csv").write_text("id,ad\n1,Ayşe\n2,Doğan\n3,Işıl\n4,Can\n", "cp1254")
    upload(page, tmp_path / "ties.csv")
    expect(page.get_by_role("button", name="Open this network")).to_be_disabled()
    expect(page.get_by_role("button", name="together: 4 people and 3 links")).to_be_visible()
    unfold(page, "Read it differently")
    choose(page, "Encoding", "Turkish")
    page.locator("input[type=file]").set_input_files(tmp_path / "people.csv")
    expect(page.get_by_role("dialog")).to_contain_text("people from “people.csv”")
    press(page, "Only “*likes*”: 4 people and 2 links")
    expect(page.get_by_role("dialog")).to_contain_text("names from “ad”")
    press(page, "Open this network")
    expect(page.locator(".toolbar .title")).to_have_text("ties.csv")
    assert set(places(page)) == {"Ayşe", "Doğan", "Işıl", "Can"}


def test_links_and_people_are_dropped_together_and_merging_can_be_changed(visit, tmp_path):
    page = settled(visit("neighbourhood"))
    dialog = page.get_by_role("dialog")
    files = {
        "pupils.csv": "name,house\nAna,north\nBo,south\nCy,north\nDi,south\n",
        "talks.csv": "from,to,minutes\nAna,Bo,5\nBo,Ana,7\nCy,bo,2\nCy,Ana,1\nCy,Eli,3\n",
    }
    open_menu(page, "Open")
    dropped = page.evaluate_handle(
        """files => {
            const data = new DataTransfer();
            for (const name in files) data.items.add(new File([files[name]], name));
            return data;
        }""",
        files,
    )
    dialog.get_by_test_id("stFileUploaderDropzone").dispatch_event(
        "drop", {"dataTransfer": dropped}
    )
    expect(dialog).to_contain_text("Links from “talks.csv”, people from “pupils.csv”")
    expect(dialog).to_contain_text("3 of the 5 people in the links, but not “bo”, “Eli”")
    dialog.get_by_text("One person for “Bo”, “bo”").click()
    expect(dialog).to_contain_text("5 people and 4 links")
    expect(dialog).to_contain_text("3 of the 4 people in the links, but not “Eli”")
    expect(dialog).to_contain_text("“minutes” is added up")
    choose(page, "Repeats of “minutes”", "the largest")
    expect(dialog).to_contain_text("“minutes” is the largest")
    press(page, "Open this network")
    expect(page.locator(".toolbar .title")).to_have_text("talks.csv")
    assert set(places(page)) == {"Ana", "Bo", "Cy", "Di", "Eli"}


def test_downloaded_tables_tell_excel_of_their_accents(visit, tmp_path):
    page = settled(visit("neighbourhood"))
    (tmp_path / "trio.csv").write_text("Zoë,Kim\nKim,Al\nAl,Zoë\nAl,Bo\n", "utf-8")
    upload(page, tmp_path / "trio.csv")
    press(page, "Open this network")
    expect(page.locator(".toolbar .title")).to_have_text("trio.csv")
    open_menu(settled(page), "Download")
    for table in ("Table of audiences", "Ranking of links", "Network as CSV"):
        assert downloaded(page, table).startswith(b"\xef\xbb\xbf")
