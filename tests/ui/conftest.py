import pytest
import streamlit as st


@pytest.fixture
def type_rows(monkeypatch):
    """The test's app cannot type in a table, so the editor is made to answer with these rows, until it is replaced."""
    real, typed = st.data_editor, {}

    def editor(frame, key, **options):
        shown = real(frame, key=key, **options)
        if "next" in typed:
            rows = typed.pop("next")
            names = dict.fromkeys([*frame.columns, *(name for row in rows for name in row)])
            typed[key] = type(frame)([{name: row.get(name, "") for name in names} for row in rows])
        return typed.get(key, shown)

    def type_rows(app, *rows):
        typed["next"] = rows
        return app.run()

    monkeypatch.setattr(st, "data_editor", editor)
    return type_rows
