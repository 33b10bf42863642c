"""Windows leaves ~ and * to the program. Here it is only pretended."""

import os
import sys
from pathlib import Path
from types import SimpleNamespace
from unittest.mock import Mock

import click
import pytest

import reliatui
from reliatui.cli import main, options

FILE = Path("rig.rel")


def test_on_windows_only_the_name_of_a_file_is_expanded(monkeypatch):
    reliatui.log(FILE, "G1", 5)
    windows = SimpleNamespace(platform="win32")
    monkeypatch.setattr(options, "sys", windows)
    monkeypatch.setattr(click.core, "os", SimpleNamespace(**vars(os) | {"name": "nt"}))
    monkeypatch.setattr(sys, "argv", ["reliatui", "note", "*.rel", "*", "~"])
    monkeypatch.setattr(main, "guard_streams", lambda: None)
    monkeypatch.setattr(main, "gc", Mock())
    with pytest.raises(SystemExit, match="0"):
        main.run()
    assert reliatui.status(FILE).diary[-1].what == "* ~"
