from concurrent.futures import ThreadPoolExecutor

import pytest

from app.devices.system_voices import list_system_voices, read_spelling
from base.errors import DeviceError


def test_any_thread_may_have_a_spelling_read():
    with ThreadPoolExecutor() as pool:
        normal, slow = pool.map(lambda slow: read_spelling("Zoë", slow=slow), [False, True])
    assert normal.seconds > 0.5
    assert slow.seconds > 1.2 * normal.seconds


def test_markup_is_read_as_text():
    marked_up = read_spelling('<silence msec="1"/> [[a]] \x01 b')
    assert marked_up.seconds == pytest.approx(
        read_spelling('silence msec="1"/ a b').seconds, abs=0.1
    )


def test_a_voice_is_chosen_by_name():
    english = next(name for name in list_system_voices() if "English" in name)
    assert read_spelling("tomato", voice=english.upper()).seconds > 0.5
    with pytest.raises(DeviceError, match="no voice named 'Nobody'"):
        read_spelling("tomato", voice="Nobody")
