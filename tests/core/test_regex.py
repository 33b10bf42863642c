import re

import pytest

from reliatui.core.regex import regex


def test_a_pattern_is_compiled_when_first_used_and_with_its_flags():
    unsound = regex("(")
    with pytest.raises(re.error):
        unsound.search("")
    assert regex("b+", re.IGNORECASE).sub("-", "aBbc") == "a-c"
