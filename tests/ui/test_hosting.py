import pytest
from streamlit import net_util

from iaa.ui import hosting


def test_a_streamlit_that_lacks_what_privacy_needs_is_refused(monkeypatch):
    monkeypatch.delattr(net_util, "get_external_ip")
    with pytest.raises(RuntimeError, match="lacks “get_external_ip”"):
        hosting.stay_offline()
