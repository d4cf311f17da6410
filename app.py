"""Start with `streamlit run app.py`, or `tba`."""

from tba_ui.shell.frame import run_app

run_app()
