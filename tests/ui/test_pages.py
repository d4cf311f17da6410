"""Every page's script runs to its end, without a browser."""

import pytest
from streamlit.testing.v1 import AppTest

from tba_ui.pages import FRONT_PAGE, PAGES, page_file
from tba_ui.paths import APP_FOLDER

pytestmark = pytest.mark.usefixtures("tiny", "offline")


@pytest.mark.parametrize("page", PAGES)
def test_a_page_has_one_title_and_no_error(page):
    app = AppTest.from_file(APP_FOLDER / "app.py", default_timeout=300)
    app.run().switch_page(page_file(page)).run()
    assert (len(app.title), list(app.exception), list(app.error)) == (1, [], [])
    assert (page == FRONT_PAGE) == app.title[0].value.startswith("How gossip builds trust")
