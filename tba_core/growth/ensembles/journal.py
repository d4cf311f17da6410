"""A file of finished runs, from which an interrupted sweep resumes.

The first line names the format and its version. Each later line is one run, as JSON. Version 1
lacks a run's sampler, which was one-sided, and its assortativity.
"""

import json
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, get_type_hints

import pandas as pd

from tba_core.errors import InputError
from tba_core.growth.ensembles.measure import Measurement
from tba_core.growth.ensembles.plan import Run

FORMAT = "tba-compare-journal"
VERSION = 2
_HEADERS = {
    version: json.dumps({"format": FORMAT, "version": version}).encode() + b"\n"
    for version in range(1, VERSION + 1)
}
_HEADER = _HEADERS[VERSION]
_TYPES = get_type_hints(Measurement)


class Journal:
    """Opens or starts a journal. A file of any other kind is refused and left as it is."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self.finished: dict[Run, Measurement] = {}
        if path.exists() and not path.is_file():
            raise InputError(f"The journal {path} must be an ordinary file.")
        with self._explaining_failure(), path.open("a+b") as file:
            file.seek(0)
            header = file.readline(4 * len(_HEADER))
            if any(one != header and one.startswith(header) for one in _HEADERS.values()):
                file.truncate(0)  # it is new, or torn at its very start
                file.write(_HEADER)
                self._header = _HEADER
                return
            self._check_header(header)
            self._header = header
            whole = len(header)
            for number, line in enumerate(file, start=2):
                if not line.endswith(b"\n"):
                    file.truncate(whole)
                    break
                self._read_run(line, number)
                whole += len(line)

    def add(self, run: Run, measurement: Measurement) -> None:
        values = vars(measurement).copy()
        if pd.isna(measurement.assortativity):  # JSON has no NaN
            values["assortativity"] = None
        line = json.dumps({"run": vars(run), "measurement": values}) + "\n"
        with self._explaining_failure():
            if self._header != _HEADER:
                self._raise_version()
            with self.path.open("ab") as file:
                file.write(line.encode())
        self.finished[run] = measurement

    def _raise_version(self) -> None:
        """Renew the header alone, so that an older release names the version, not damaged lines."""
        # A header that was saved by an editor can be longer, and is then padded.
        header = _HEADER.rstrip().ljust(len(self._header) - 1) + b"\n"
        with self.path.open("r+b") as file:
            rest = file.read()[len(self._header) :] if len(header) > len(self._header) else b""
            file.seek(0)
            file.write(header + rest)
        self._header = _HEADER

    def _check_header(self, line: bytes) -> None:
        try:
            header = json.loads(line)
        except ValueError:
            header = None
        if not isinstance(header, dict) or header.get("format") != FORMAT:
            raise InputError(
                f"{self.path} is not a journal of tba compare, and was left as it is. "
                "Name a new file."
            )
        if header.get("version") not in list(_HEADERS):
            raise InputError(
                f"The journal {self.path} has format version {header.get('version')}, and this "
                f"release reads up to {VERSION}. Use the release that wrote it, or a new file."
            )

    def _read_run(self, line: bytes, number: int) -> None:
        try:
            entry = json.loads(line)
            self.finished[Run(**entry["run"])] = _checked_measurement(entry["measurement"])
        except (ValueError, TypeError, KeyError) as error:
            raise InputError(
                f"Line {number:,} of the journal {self.path} is damaged. "
                "Delete that line, and its run will be done again."
            ) from error

    @contextmanager
    def _explaining_failure(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            raise InputError(f"Cannot use the journal {self.path}: {error.strerror}.") from error


def _checked_measurement(values: dict[str, Any]) -> Measurement:
    measurement = Measurement(**values)
    for name, kind in _TYPES.items():
        if not isinstance(getattr(measurement, name), kind):
            raise TypeError(values)
    return measurement
