"""Ctrl-C at the start, a full temporary folder, and an output that cannot be written."""

import errno
import signal
import sys
import tempfile
from pathlib import Path

import pytest

import calcdoc.__main__
from calcdoc.cli import main, signing_options
from tests.archive.samples import PROJECT
from tests.seal import packages


def ended(capsys, start, *arguments):
    with pytest.raises(SystemExit) as stop:
        start(*arguments)
    return stop.value.code, capsys.readouterr().err


@pytest.mark.parametrize("error", [KeyboardInterrupt, ImportError], ids=["plain", "as an extension module reports it"])
def test_ctrl_c_during_the_imports_leaves_one_line(monkeypatch, capsys, error):
    class Interrupted:
        def find_spec(self, *_):
            try:
                signal.raise_signal(signal.SIGINT)
            except KeyboardInterrupt:
                raise error from None

    earlier = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with monkeypatch.context() as patch:
            patch.delitem(sys.modules, "calcdoc.cli.main")
            patch.setattr(sys, "meta_path", [Interrupted()])
            outcome = ended(capsys, calcdoc.__main__.main)
    finally:
        signal.signal(signal.SIGINT, earlier)
    assert outcome == (130, "interrupted\n")


def test_a_full_temporary_folder_is_named(monkeypatch, capsys):
    def fill(*_, **__):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(main, "app", fill)
    folder = tempfile.gettempdir()
    assert ended(capsys, main.main, []) == (
        2,
        f"error: the temporary folder {folder} (set TMPDIR to use another): No space left on device\n",
    )


@pytest.mark.parametrize("command", ["build project.toml --key key.p12", "sign in.pdf --key key.p12"])
@pytest.mark.parametrize(
    ("output", "words"), [("in.pdf/a.pdf", "is a file, not a folder"), ("open.pdf", "open in another")]
)
def test_an_output_that_cannot_be_written_is_found_before_the_key_is_opened(
    tmp_path, monkeypatch, capsys, command, output, words
):
    def open_as_on_windows(path, mode="r", *arguments, **options):
        if path.name == "open.pdf" and "+" in mode:
            raise PermissionError(errno.EACCES, "Permission denied")
        return usual_open(path, mode, *arguments, **options)

    monkeypatch.chdir(tmp_path)
    files = {"project.toml": PROJECT, "in.pdf": packages.unsigned(), "open.pdf": b"earlier"}
    for name, content in files.items():
        Path(name).write_bytes(content)
    usual_open = Path.open
    monkeypatch.setattr(Path, "open", open_as_on_windows)
    monkeypatch.setattr("calcdoc.files._OPEN_FILES_ARE_LOCKED", True)
    monkeypatch.delattr(signing_options, "signing_request")
    status, said = ended(capsys, main.main, [*command.split(), "-o", output])
    assert (status, words in said, {path.name for path in tmp_path.iterdir()}) == (2, True, set(files))
