import pytest


@pytest.fixture(autouse=True)
def unwrapped_text(monkeypatch):
    """Reports wrap to COLUMNS, which a shell or a parallel run may have set."""
    monkeypatch.delenv("COLUMNS", raising=False)
