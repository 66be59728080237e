"""A fixture with which short texts take many pushes."""

import pytest


@pytest.fixture
def small_batches(libsq, monkeypatch):
    monkeypatch.setattr(libsq._reading, "_BULK_BATCH", 16)
    monkeypatch.setattr(libsq._reading, "_OBJECT_BATCH", 16)
