"""The states in which another library may have left the processor."""

import ctypes
import platform
import sys
from contextlib import contextmanager

import numpy as np
import pytest

# The bits of the x86 control register MXCSR.
STATES = {"nearest": 0, "down": 0x2000, "up": 0x4000, "to-zero": 0x6000, "up-and-flushed": 0xC040}


@contextmanager
def control_bits(bits):
    library, saved = ctypes.CDLL("libm.so.6"), (ctypes.c_uint32 * 8)()
    library.fegetenv(saved)
    library.fesetenv((ctypes.c_uint32 * 8)(*saved[:7], saved[7] | bits))
    try:
        assert (np.ones(1) + 2.0**-70 > 1).all() == (bits & 0x6000 == 0x4000)
        yield
    finally:
        library.fesetenv(saved)


@pytest.fixture(params=STATES)
def processor(request):
    """A context in which doubles are rounded in that way."""
    bits = STATES[request.param]
    if bits and (sys.platform, platform.machine(), platform.libc_ver()[0]) != ("linux", "x86_64", "glibc"):
        pytest.skip("the rounding mode is set through glibc on x86-64")

    @contextmanager
    def context():
        with np.errstate(all="ignore"), control_bits(bits) if bits else np.errstate():
            yield

    return context
